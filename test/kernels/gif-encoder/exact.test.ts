import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadEncoderWasm } from '../../../src/codec/encode/encoder-wasm.ts';
import { lzwDecode } from '../../../src/codec/parts/lzw/lzw-decode.ts';
import { CLEARINGS, NO_INDEX } from '../../../src/kernels/gif-encoder/exact-kernel.ts';
import { GIF_ENCODER_JS } from '../../../src/kernels/gif-encoder/gif-encoder-js.ts';
import { createGifEncoderWasm } from '../../../src/kernels/gif-encoder/gif-encoder-wasm.ts';
import { seededRandom } from '../../support/fixtures/frames.ts';

const KERNELS = [await createGifEncoderWasm(await loadEncoderWasm('gifEncoder')), GIF_ENCODER_JS];
const OPAQUE = 0xff << 24;

/** Runs of pixels, of which some are unchanged. Some of those have a colour that the palette lacks. */
function createPatch({ seed, length, minCodeSize, skips, longestRun }) {
  const random = seededRandom(seed);
  const colors = 1 + random(2 ** minCodeSize - 1);
  const palette = Int32Array.from({ length: colors + 1 }, (_, index) => index && OPAQUE | (index * 40_503));
  const [wanted, below] = [new Int32Array(length), new Int32Array(length)];
  for (let start = 0; start < length;) {
    const end = start + 1 + random(longestRun);
    const isUnchanged = random(3) < skips;
    const color = isUnchanged && random(4) === 0 ? OPAQUE | 7 : palette[1 + random(colors)];
    wanted.fill(color, start, end);
    below.fill(isUnchanged ? color : 0, start, end);
    start = end;
  }
  return { wanted, below, palette };
}

test('the two kernels compress alike, to data that shows each pixel exactly, or stop at the limit', () => {
  const recipes = fc.record({
    seed: fc.nat(),
    length: fc.constantFrom(1, 9, 900, 40_000),
    minCodeSize: fc.constantFrom(2, 5, 8),
    skips: fc.nat(3),
    longestRun: fc.constantFrom(1, 30),
    clearing: fc.constantFrom(...CLEARINGS),
    skipsStretches: fc.boolean(),
  });
  const property = fc.property(recipes, (recipe) => {
    const { wanted, below, palette } = createPatch(recipe);
    const [wasm, twin] = KERNELS.map((kernel) => {
      const { values, counts } = kernel.indexPatch(wanted, below, palette);
      const job = {
        ...recipe,
        values,
        counts,
        stored: counts.map((_, value) => (value < NO_INDEX ? value : 0)),
        transparent: 0,
      };
      const bytes = kernel.compressExactly({ ...job, limit: Infinity });
      expect(kernel.compressExactly({ ...job, limit: bytes.length })).toBeUndefined();
      expect(kernel.compressExactly({ ...job, limit: bytes.length >> 1 })).toBeUndefined();
      return { counts: counts.join(), bytes };
    });
    expect(wasm.counts).toBe(twin.counts);
    expect(Buffer.compare(wasm.bytes, twin.bytes)).toBe(0);
    const indexes = lzwDecode(wasm.bytes, { variant: 'gif', minCodeSize: recipe.minCodeSize });
    expect(Int32Array.from(indexes, (index, at) => palette[index] || below[at]).join()).toBe(wanted.join());
  });
  fc.assert(property, { seed: 5, numRuns: 120 });
});
