import fc from 'fast-check';
import { expect, test } from 'vitest';
import binary from '../../../src/kernels/resize/assembly/resize.ts?wasm';
import { resampleInJs } from '../../../src/kernels/resize/resize-js.ts';
import { createResampleWasm } from '../../../src/kernels/resize/resize-wasm.ts';
import { createPixels } from '../../../src/pixels/buffers/pixels.ts';
import { paint, seededRandom } from '../../support/fixtures/frames.ts';

const resampleInWasm = createResampleWasm();

/** Some weights are negative, so sums run past both ends of a byte. */
function randomTaps(random, from, to) {
  const count = 1 + random(Math.min(from, 9));
  return {
    count,
    firsts: Uint32Array.from({ length: to }, () => random(from - count + 1)).sort(),
    weights: Float32Array.from({ length: to * count }, () => (random(300) - 50) / 100 / count),
  };
}

test('the two kernels give the same pixels', () => {
  const sides = fc.constantFrom([1, 1], [3, 7], [13, 5], [64, 31], [301, 290]);
  const property = fc.property(fc.nat(), sides, sides, fc.boolean(), (seed, widths, heights, isOpaque) => {
    const random = seededRandom(seed);
    const alpha = () => (isOpaque ? 255 : [0, 1, 255, random(256)][random(4)]);
    const job = {
      source: paint(widths[0], heights[0], () => [random(256), random(256), random(256), alpha()]),
      across: randomTaps(random, ...widths),
      down: randomTaps(random, ...heights),
    };
    const results = [resampleInWasm, resampleInJs].map((resample) => {
      const result = createPixels(widths[1], heights[1]);
      resample({ ...job, result });
      return Buffer.from(result.data.buffer);
    });
    expect(results[0].equals(results[1])).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('the kernel is small enough for any browser to compile without waiting', () => {
  expect(atob(binary).length).toBeLessThan(4096);
});
