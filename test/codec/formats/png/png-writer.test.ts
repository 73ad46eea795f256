import sharp from 'sharp';
import { expect, test } from 'vitest';
import { encodeImage } from '../../../../src/codec/encode/encode-image.ts';
import { openImage } from '../../../../src/codec/index.ts';
import { allFrames } from '../../../support/decoding.ts';
import { colorAt, paint, seededRandom } from '../../../support/fixtures/frames.ts';

const encode = (frames, options = {}) => encodeImage(frames, { format: 'png', ...options });
const readWithSharp = async (file) => new Uint8ClampedArray(await sharp(file).ensureAlpha().raw().toBuffer());
const storageOf = (file) => ({ depth: file[24], colorType: file[25] });
const colorsOf = (frames) => new Set(frames.flatMap(({ data }) => [...new Uint32Array(data.buffer)]));
const gradient = (blue, alpha = 255) => paint(40, 40, (x, y) => [x * 6, y * 6, blue, alpha]);

test.each([
  ['two colours', paint(13, 7, (x) => [x % 2, 0, 0, 255]), { depth: 1, colorType: 3 }],
  ['thirteen translucent colours', paint(13, 7, (x) => [9, 9, 9, x]), { depth: 4, colorType: 3 }],
  ['many opaque colours', gradient(0), { depth: 8, colorType: 2 }],
  ['many translucent colours', gradient(0, 77), { depth: 8, colorType: 6 }],
])('a picture of %s is kept exactly, in the smallest colour type', async (_, pixels, storage) => {
  const file = await encode(pixels);
  expect(storageOf(file)).toEqual(storage);
  expect(await readWithSharp(file)).toEqual(pixels.data);
});

test('without optimizing, a picture is RGBA', async () => {
  expect(
    storageOf(
      await encode(
        paint(2, 2, () => [1, 2, 3, 255]),
        { optimize: false },
      ),
    ),
  ).toEqual({ depth: 8, colorType: 6 });
});

test('an animation is indexed while its colours fit, and stays exact when they no longer do', async () => {
  const few = [0, 1, 2, 3].map((step) => paint(40, 40, (x, y) => [x === y + step ? 255 : 0, 0, x, 255]));
  expect(storageOf(await encode(few)).colorType).toBe(3);
  const frames = [...few, gradient(9)];
  expect((await allFrames(await encode(frames))).map(({ data }) => data)).toEqual(frames.map(({ data }) => data));
});

test.each([2, 16, 256])('the %i colours of a palette serve every frame', async (colors) => {
  const file = await encode([gradient(0), gradient(255)], { colors, dither: 'diffusion' });
  const frames = await allFrames(file);
  expect(storageOf(file).colorType).toBe(3);
  expect(colorsOf(frames).size).toBeLessThanOrEqual(colors);
  expect(frames.map((frame) => Math.round(colorAt(frame, 20, 20)[2] / 255))).toEqual([0, 1]);
  expect(await readWithSharp(file)).toEqual(frames[0].data);
});

test('clear pixels stay clear under a palette', async () => {
  const holed = gradient(0);
  holed.data.set([5, 5, 5, 0]);
  for (const options of [
    { colors: 4 },
    {
      palette: [
        [0, 0, 0],
        [255, 255, 255],
      ],
    },
  ]) {
    const [, frame] = await allFrames(await encode([gradient(99), holed], options));
    expect([colorAt(frame, 0, 0)[3], colorAt(frame, 1, 0)[3]]).toEqual([0, 255]);
  }
});

test("the caller's own palette is used, and still areas do not flicker under the dither", async () => {
  const changed = gradient(128);
  changed.data.fill(255, 0, 40 * 4);
  const file = await encode([gradient(128), changed], {
    palette: [
      [0, 0, 0],
      [255, 255, 255],
    ],
    dither: 'diffusion',
  });
  expect(colorsOf(await allFrames(file))).toEqual(new Set([0xff000000, 0xffffffff]));
  expect((await openImage(file)).frames[1]).toMatchObject({ y: 0, height: 1 });
});

test('a picture with few enough colours is exact under `colors`', async () => {
  const random = seededRandom(1);
  const pixels = paint(20, 20, () => [random(8) * 3, 0, 0, 255]);
  expect(await readWithSharp(await encode(pixels, { colors: 8, dither: 'ordered' }))).toEqual(pixels.data);
});

test('a delay of over 65 seconds is rounded, and the total time holds', async () => {
  const file = await encode([70_004, 50, 3_600_000].map((duration, at) => ({ ...gradient(at), duration })));
  expect((await openImage(file)).frames.map(({ duration }) => duration)).toEqual([70_000, 54, 3_600_000]);
});

test('a comment of any script is kept', async () => {
  const file = await encode(gradient(0), { metadata: { comment: 'één\n二' } });
  expect((await openImage(file)).metadata).toEqual({ comment: 'één\n二' });
});
