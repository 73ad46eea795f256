import { expect, test, vi } from 'vitest';
import { loadDecoderWasm } from '../../../../src/codec/decode/decoder-wasm.ts';
import { decodeWithLibwebp } from '../../../../src/codec/formats/webp/libwebp-decoder.ts';
import { openImage } from '../../../../src/codec/index.ts';
import { probeBrowserAlpha } from '../../../../src/codec/parts/reading/browser-decoder.ts';
import { blendOver, replace } from '../../../../src/pixels/buffers/blit.ts';
import { allFrames, composite, createDecoder, forbidWasm } from '../../../support/decoding.ts';
import { colorAt, paint } from '../../../support/fixtures/frames.ts';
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
  const colors = [
    [255, 0, 100, 51],
    [0, 255, 0, 255],
    [0, 100, 255, 51],
  ];
  const file = buildAnimatedWebp({ ...SIZE, frames: colors.map((color) => ({ color, blends: false })) });
  const decoder = await createDecoder(file, forbidWasm);
  await decoder.load(file);
  expect((await composite(decoder)).map((data) => [...data.subarray(0, 4)])).toEqual(colors);
});

test('frames are right in any order, whatever was decoded ahead', async () => {
  const image = await openImage(buildAnimatedWebp({ ...SIZE, frames: shades(12) }));
  for (const index of [0, 1, 2, 9, 10, 11, 3, 4, 6, 5, 0]) {
    expect(colorAt(await image.frame(index), 0, 0)).toEqual([index, 9, 200, 255]);
  }
});

test('small frames that are decoded together each keep their own pixels', async () => {
  const patches = Array.from({ length: 20 }, (_, at) => ({
    x: 2 * (at % 3),
    width: 1 + (at % 7),
    height: 1 + (at % 5),
    blends: at % 4 > 0,
    colorOf: (x, y) => [at * 9, x * 30, y * 50, [255, 77, 0][(x + y) % 3]],
  }));
  const frames = [...patches.slice(0, 5), { data: samples.lossy.subarray(30) }, ...patches.slice(5)];
  const file = buildAnimatedWebp({ width: 16, height: 16, frames });
  const [inOrder, backward] = [await openImage(file), await openImage(file)];
  const alone = [];
  for (let index = frames.length - 1; index >= 0; index--) alone.unshift(await backward.patch(index));
  for (const index of frames.keys()) expect(await inOrder.patch(index)).toEqual(alone[index]);

  const expected = paint(16, 16, () => [0, 0, 0, 0]);
  for (const [index, frame] of (await allFrames(file)).entries()) {
    const { x, y, blend } = inOrder.frames[index];
    (blend === 'over' ? blendOver : replace)(expected, alone[index], x, y);
    expect(frame.data).toEqual(expected.data);
  }
});

test('a damaged frame fails only when it is reached', async () => {
  const data = chunk('VP8L', losslessChunk({ ...SIZE, color: [1, 2, 3, 255] }).slice(8, 20));
  const file = buildAnimatedWebp({ ...SIZE, frames: [...shades(3), { data }, ...shades(2)] });
  const image = await openImage(file);
  for (const index of [0, 1, 2]) expect(colorAt(await image.frame(index), 0, 0)[0]).toBe(index);
  await expect(allFrames(file)).rejects.toMatchObject({ code: 'corrupt' });
});

test('closing an image closes the frames that were decoded ahead', async ({ skip, onTestFinished }) => {
  skip((await probeBrowserAlpha()) !== 'straight', 'This browser does not decode ahead.');
  const decode = vi.spyOn(ImageDecoder.prototype, 'decode');
  onTestFinished(() => decode.mockRestore());
  const parts = [];
  vi.stubGlobal(
    'VideoFrame',
    new Proxy(VideoFrame, { construct: (target, args) => parts[parts.push(Reflect.construct(target, args)) - 1] }),
  );
  onTestFinished(() => void vi.unstubAllGlobals());
  const image = await openImage(buildAnimatedWebp({ ...SIZE, frames: shades(10) }));
  await image.frame(0);
  await image.frame(1);
  const results = await Promise.all(decode.mock.results.map(({ value }) => value));
  const frames = [...results.map((result) => result.image), ...parts];
  const openFrames = () => frames.filter(({ format }) => format !== null).length;
  expect(openFrames()).toBe(8);
  image.close();
  await expect.poll(openFrames).toBe(0);
});
