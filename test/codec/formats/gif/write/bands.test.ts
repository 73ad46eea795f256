import { expect, test, vi } from 'vitest';
import { compressInBands } from '../../../../../src/codec/formats/gif/write/bands.ts';
import { compressBand, loadKernel } from '../../../../../src/codec/formats/gif/write/tasks.ts';
import { loadEncoderWasm } from '../../../../../src/codec/encode/encoder-wasm.ts';
import { encodeImage, lzwDecode } from '../../../../../src/codec/index.ts';
import { EXACT, UNIT_WEIGHT } from '../../../../../src/kernels/gif-encoder/gif-encoder-kernel.ts';
import { allFrames } from '../../../../support/decoding.ts';
import { seededRandom } from '../../../../support/fixtures/frames.ts';
import { footage } from '../../../../support/fixtures/scenes.ts';
import { framesWithSharp } from '../../../../support/sharp.ts';

const kernel = await loadKernel(loadEncoderWasm, 0);
const grey = (level) => (0xff << 24) | (level * 0x010101);

/** Grain in the last `openRows` rows, under a still part. */
function createJob(minCodeSize, openRows) {
  const [width, height, colors] = [400, 400, 2 ** minCodeSize];
  const random = seededRandom(minCodeSize);
  const palette = Int32Array.from({ length: colors }, (_, index) => grey(Math.round((index * 255) / (colors - 1))));
  const weights = new Uint8Array(width * height).fill(EXACT).fill(UNIT_WEIGHT, (height - openRows) * width);
  const wanted = Int32Array.from(weights, (weight) => (weight === EXACT ? palette[1] : grey(random(256))));
  const settings = { transparent: -1, codeCost: 495, diffusion: 0.55, lean: 0, beam: 1 };
  return { width, height, palette, minCodeSize, wanted, weights, shown: new Int32Array(wanted.length), ...settings };
}

test.each([
  [2, 400, [100, 100, 100, 100]],
  [5, 200, [300, 100]],
  [7, 400, [100, 100, 100, 100]],
  [8, 400, [100, 100, 100, 100]],
  [8, 100, []],
])('with %i-bit colours and %i open rows, bands of %j rows join into one stream', async (bits, openRows, heights) => {
  const job = createJob(bits, openRows);
  const shareBand = vi.fn(async (task) => compressBand(kernel, { ...task, shown: task.shown.slice() }));
  const bytes = (await compressInBands({ kernel, shareBand }, job)).slice();
  expect(shareBand.mock.calls.map(([{ height }]) => Math.round(height / 10) * 10)).toEqual(heights);
  const indexes = lzwDecode(bytes, { variant: 'gif', minCodeSize: bits });
  expect(Int32Array.from(indexes, (index) => job.palette[index]).join()).toBe(job.shown.join());
  expect(bytes.length).toBeLessThan(kernel.compress(createJob(bits, openRows)).bytes.length * 1.04);
});

test('another decoder shows a file in bands as ours does', async () => {
  const file = await encodeImage(footage(2, 480, 320), { format: 'gif' });
  const joined = (frames) => Buffer.concat(frames.map(({ data }) => Buffer.from(data)));
  expect(joined(await framesWithSharp(file)).equals(joined(await allFrames(file)))).toBe(true);
});
