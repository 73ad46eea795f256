import { expect, test, vi } from 'vitest';
import { loadDecoderWasm } from '../../../../src/codec/decode/decoder-wasm.ts';
import { decodeWithLibwebp } from '../../../../src/codec/formats/webp/libwebp-decoder.ts';
import { openImage } from '../../../../src/codec/index.ts';
import { probeBrowserAlpha } from '../../../../src/codec/parts/browser-decoder.ts';
import { blendOver } from '../../../../src/pixels/blit.ts';
import { allFrames, composite, createDecoder, forbidWasm } from '../../../support/decoding.ts';
import { colorAt } from '../../../support/fixtures/frames.ts';
import { buildAnimatedWebp, chunk, losslessChunk, webpSamples } from '../../../support/fixtures/webp.ts';

const samples = webpSamples();
const SIZE = { width: 4, height: 4 };
const shades = (count) => Array.from({ length: count }, (_, red) => ({ color: [red, 9, 200, 255] }));

test.each(['lossy', 'lossless'])('the %s sample has the very pixels that libwebp gives', async (name) => {
  const expected = await decodeWithLibwebp(await loadDecoderWasm('webp'), samples[name]);
  const image = await openImage(samples[name]);
  expect((await image.frame(0)).data).toEqual(expected.data);
  expect((await image.patch(0)).data).toEqual(expected.data);
});

test('painting a frame equals blending its patch', async () => {
  const image = await openImage(samples.animated);
  const expected = await image.frame(0);
  blendOver(expected, await image.patch(1), 2, 4);
  expect((await image.frame(1)).data).toEqual(expected.data);
});

test.runIf('ImageDecoder' in window)('the browser decodes where WebAssembly is forbidden', async () => {
  const file = buildAnimatedWebp({ ...SIZE, frames: [{ color: [255, 0, 100, 51] }] });
  const decoder = await createDecoder(file, forbidWasm);
  await decoder.load(file);
  expect([...(await composite(decoder))[0].subarray(0, 4)]).toEqual([255, 0, 100, 51]);
});

test('frames are right in any order, whatever was decoded ahead', async () => {
  const image = await openImage(buildAnimatedWebp({ ...SIZE, frames: shades(12) }));
  for (const index of [0, 1, 2, 9, 10, 11, 3, 4, 6, 5, 0]) {
    expect(colorAt(await image.frame(index), 0, 0)).toEqual([index, 9, 200, 255]);
  }
});

test('a damaged frame fails only when it is reached', async () => {
  const data = chunk('VP8L', losslessChunk({ ...SIZE, color: [1, 2, 3, 255] }).slice(8, 20));
  const file = buildAnimatedWebp({ ...SIZE, frames: [...shades(3), { data }] });
  const image = await openImage(file);
  for (const index of [0, 1, 2]) expect(colorAt(await image.frame(index), 0, 0)[0]).toBe(index);
  await expect(allFrames(file)).rejects.toMatchObject({ code: 'corrupt' });
});

test('closing an image closes the frames that were decoded ahead', async ({ skip, onTestFinished }) => {
  skip((await probeBrowserAlpha()) !== 'straight', 'This browser does not decode ahead.');
  const decode = vi.spyOn(ImageDecoder.prototype, 'decode');
  onTestFinished(() => decode.mockRestore());
  const image = await openImage(buildAnimatedWebp({ ...SIZE, frames: shades(12) }));
  await image.frame(0);
  await image.frame(1);
  const results = await Promise.all(decode.mock.results.map(({ value }) => value));
  const openFrames = () => results.filter((result) => result.image.format !== null).length;
  expect(results.length).toBeGreaterThan(2);
  image.close();
  await expect.poll(openFrames).toBe(0);
});
