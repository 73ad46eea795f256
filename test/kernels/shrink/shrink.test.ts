import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadDecoderWasm } from '../../../src/codec/decode/decoder-wasm.ts';
import { createShrink } from '../../../src/kernels/shrink/shrink.ts';
import { shrinkInJs } from '../../../src/kernels/shrink/shrink-js.ts';
import { createPixels } from '../../../src/pixels/buffers/pixels.ts';
import { paint, seededRandom } from '../../support/fixtures/frames.ts';

const KERNELS = { WebAssembly: createShrink(await loadDecoderWasm('shrink')), JavaScript: shrinkInJs };

/** The premultiplied mean of the area under a new pixel. */
function areaMean(from, to, x, y) {
  const overlap = (old, target, scale) =>
    Math.max(Math.min((old + 1) * scale, target + 1) - Math.max(old * scale, target), 0);
  const mean = [0, 0, 0, 0];
  for (let at = 0; at < from.width * from.height; at++) {
    const share =
      overlap(at % from.width, x, to.width / from.width) *
      overlap(Math.floor(at / from.width), y, to.height / from.height);
    for (let channel = 0; channel < 4; channel++) {
      mean[channel] += share * from.data[at * 4 + 3] * (channel < 3 ? from.data[at * 4 + channel] / 255 : 1);
    }
  }
  return mean;
}

describe.each(Object.keys(KERNELS))('in %s', (name) => {
  function shrunk(from, width, height) {
    const to = createPixels(width, height);
    KERNELS[name](from, to);
    return to;
  }

  test('each new pixel is the mean of the area that it covers', () => {
    const sides = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(25));
    const isMean = ([width, wider], [height, taller], seed, opaque) => {
      const random = seededRandom(seed);
      const byte = () => Math.floor(random() * 256);
      const from = paint(width + wider, height + taller, () => [byte(), byte(), byte(), opaque ? 255 : byte()]);
      const to = shrunk(from, width, height);
      for (let at = 0; at < width * height; at++) {
        const mean = areaMean(from, to, at % width, Math.floor(at / width));
        const errors = areaMean(to, to, at % width, Math.floor(at / width)).map((value, channel) =>
          Math.abs(value - mean[channel]),
        );
        expect(Math.max(...errors)).toBeLessThan(6);
      }
    };
    fc.assert(fc.property(sides, sides, fc.integer({ min: 1, max: 1e6 }), fc.boolean(), isMean), { seed: 1 });
  });

  test('a flat colour stays exact, and the colour of clear pixels does not bleed', () => {
    expect(
      new Set(
        new Uint32Array(
          shrunk(
            paint(1000, 31, () => [9, 130, 255, 255]),
            3,
            7,
          ).data.buffer,
        ),
      ),
    ).toEqual(new Set([0xffff8209]));
    expect([
      ...shrunk(
        paint(2, 1, (x) => (x ? [0, 255, 0, 0] : [255, 0, 0, 255])),
        1,
        1,
      ).data,
    ]).toEqual([255, 0, 0, 128]);
  });
});
