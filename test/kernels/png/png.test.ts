import { constants, deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadDecoderWasm } from '../../../src/codec/decode/decoder-wasm.ts';
import { PNG_JS_KERNEL } from '../../../src/kernels/png/png-js.ts';
import { createPngWasmKernel } from '../../../src/kernels/png/png-wasm.ts';
import { seededRandom } from '../../support/fixtures/frames.ts';

const wasm = createPngWasmKernel(await loadDecoderWasm('png'));
const KERNELS = { WebAssembly: wasm, JavaScript: PNG_JS_KERNEL };
const same = (one, other) => Buffer.compare(one, other) === 0;

/** Bytes with repeats at every distance, and literals rare enough to get the longest codes. */
function sample(random) {
  const bytes = new Uint8Array(1 + random([50, 3000, 90_000][random(3)]));
  for (let at = 0; at < bytes.length;) {
    const distance = 1 + random([16, 300, 32_768][random(3)]);
    if (distance > at || random(30) > 0) bytes[at++] = Math.clz32(random(2 ** 20)) * 7 + random(2);
    else for (let left = random(300); left > 0; left--, at++) bytes[at] = bytes[at - distance];
  }
  const strategy = [constants.Z_DEFAULT_STRATEGY, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY][random(3)];
  return { bytes, deflated: new Uint8Array(deflateRawSync(bytes, { level: random(10), strategy })) };
}

test.each(Object.entries(KERNELS))(
  'the %s kernel inflates what zlib deflates, up to the size asked for',
  (_, kernel) => {
    const random = seededRandom(1);
    for (let round = 0; round < 120; round++) {
      const { bytes, deflated } = sample(random);
      const cut = random(deflated.length);
      const size = random(2) ? bytes.length + 9 : random(bytes.length);
      const inflated = kernel.inflate([deflated.subarray(0, cut), deflated.subarray(cut)], size);
      expect(same(inflated, bytes.subarray(0, size)), `round ${round}`).toBe(true);
    }
  },
);

test.each(Object.entries(KERNELS))('the %s kernel gives only true bytes of data that breaks off', (_, kernel) => {
  const random = seededRandom(2);
  for (let round = 0; round < 120; round++) {
    const { bytes, deflated } = sample(random);
    const inflated = kernel.inflate([deflated.subarray(0, random(deflated.length))], bytes.length);
    expect(same(inflated, bytes.subarray(0, inflated.length)), `round ${round}`).toBe(true);
  }
});

test('damaged data neither traps the kernel nor spoils its next result', () => {
  const random = seededRandom(3);
  for (let round = 0; round < 40; round++) {
    const { bytes, deflated } = sample(random);
    for (let attempt = 0; attempt < 50; attempt++) {
      const damaged = deflated.slice();
      damaged[random(Math.min(damaged.length, 90))] = random(256);
      expect(wasm.inflate([damaged], bytes.length).length).toBeLessThanOrEqual(bytes.length);
    }
    expect(same(wasm.inflate([deflated], bytes.length), bytes)).toBe(true);
  }
});

test('both kernels unfilter alike, and stop at the same unknown filter', () => {
  const random = seededRandom(4);
  for (let round = 0; round < 300; round++) {
    const pixelBytes = [1, 2, 3, 4, 6, 8][random(6)];
    const stride = 1 + pixelBytes * (1 + random(40));
    const lines = new Uint8Array(stride * (1 + random(8)));
    const spread = random(2) ? 256 : 3;
    lines.forEach((_, at) => (lines[at] = at % stride ? random(spread) : random(40) ? random(5) : 5));
    const [ours, twin] = Object.values(KERNELS).map((kernel) => {
      const inflated = kernel.inflate([deflateRawSync(lines)], lines.length);
      return { rows: kernel.unfilter(inflated, stride, pixelBytes), bytes: Buffer.from(inflated).toString('hex') };
    });
    expect(ours).toEqual(twin);
  }
});
