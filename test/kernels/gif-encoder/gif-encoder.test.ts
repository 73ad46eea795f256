import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadEncoderWasm } from '../../../src/codec/encode/encoder-wasm.ts';
import { lzwDecode } from '../../../src/codec/parts/lzw/lzw-decode.ts';
import { GIF_ENCODER_JS } from '../../../src/kernels/gif-encoder/gif-encoder-js.ts';
import { EXACT } from '../../../src/kernels/gif-encoder/gif-encoder-kernel.ts';
import { createGifEncoderWasm } from '../../../src/kernels/gif-encoder/gif-encoder-wasm.ts';
import { packColor } from '../../../src/pixels/palette/histogram.ts';
import { seededRandom } from '../../support/fixtures/frames.ts';

const wasm = await createGifEncoderWasm(await loadEncoderWasm('gifEncoder'));
const same = (one, other) => one.length === other.length && one.every((value, at) => value === other[at]);

/** Opaque colours from a cube of the given side, somewhere in colour space. */
function colorSource(random, side) {
  const corner = [0, 1, 2].map(() => random(257 - side));
  return () => packColor(corner.map((least) => least + random(side)));
}

function createJob({ seed, width, height, colors, side, exactShare, skips, ...settings }) {
  const random = seededRandom(seed);
  const color = colorSource(random, side);
  const opaque = [...new Set(Array.from({ length: colors - Number(skips) }, color))];
  const transparent = skips ? random(opaque.length + 1) : -1;
  const palette = Int32Array.from(skips ? opaque.toSpliced(transparent, 0, 0) : opaque);
  const shown = Int32Array.from({ length: width * height }, () => (random(8) ? color() : 0));
  const weights = Uint8Array.from(shown, () => (random(100) < exactShare ? EXACT : [8, 14, 192][random(3)]));
  const exactColor = (below) => (skips && random(3) ? below : opaque[random(opaque.length)]);
  const wanted = shown.map((below, at) => (weights[at] === EXACT ? exactColor(below) : color()));
  const minCodeSize = Math.max(Math.ceil(Math.log2(palette.length)), 2);
  return { width, height, wanted, weights, shown, palette, transparent, minCodeSize, ...settings };
}

test('the two kernels compress alike, to data that shows what they say', () => {
  const recipes = fc.record({
    seed: fc.nat(),
    width: fc.constantFrom(1, 2, 7, 60, 210),
    height: fc.constantFrom(1, 3, 40, 90),
    colors: fc.constantFrom(2, 5, 40, 256),
    side: fc.constantFrom(3, 24, 256),
    exactShare: fc.constantFrom(0, 30, 95, 100),
    skips: fc.boolean(),
    codeCost: fc.constantFrom(0, 20, 450, 10_000),
    diffusion: fc.constantFrom(0, 0.55, 1),
    lean: fc.nat(5),
    beam: fc.constantFrom(1, 1, 2, 8),
  });
  const property = fc.property(recipes, (recipe) => {
    const job = createJob(recipe);
    const [twin, below] = [{ ...job, shown: job.shown.slice() }, job.shown.slice()];
    const [{ bytes, bitCount }, ofTwin] = [wasm.compress(job), GIF_ENCODER_JS.compress(twin)];
    expect(same(bytes, ofTwin.bytes) && bitCount === ofTwin.bitCount).toBe(true);
    expect(same(job.shown, twin.shown)).toBe(true);

    const indexes = lzwDecode(bytes, { variant: 'gif', minCodeSize: job.minCodeSize });
    const drawn = Int32Array.from(indexes, (index, at) => (index === job.transparent ? below[at] : job.palette[index]));
    expect(same(drawn, job.shown)).toBe(true);
    expect(drawn.every((color, at) => (job.weights[at] === EXACT ? color === job.wanted[at] : color !== 0))).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});

test('the two kernels plan the same targets', () => {
  const property = fc.property(
    fc.nat(),
    fc.constantFrom(1, 5, 4001),
    fc.nat(4),
    fc.constantFrom(2, 9, 256),
    (seed, count, ahead, side) => {
      const random = seededRandom(seed);
      const color = colorSource(random, side);
      const plane = () => Int32Array.from({ length: count }, () => (random(10) ? color() : 0));
      const layer = () => ({ source: plane(), shown: plane() });
      const scene = {
        source: plane(),
        last: layer(),
        canvas: layer(),
        coming: Array.from({ length: ahead }, plane),
        steadyWeights: Array.from({ length: ahead }, () => random(200)),
        settledWeight: random(41),
        steady: 56,
      };
      const [one, other] = [wasm, GIF_ENCODER_JS].map((kernel) => {
        const targets = { wanted: new Int32Array(count), weights: new Uint8Array(count) };
        kernel.planTargets(scene, targets);
        return targets;
      });
      expect(same(one.wanted, other.wanted) && same(one.weights, other.weights)).toBe(true);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 60 });
});
