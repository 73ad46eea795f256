import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { encodeImage } from '../../../../src/codec/encode/encode-image.ts';
import { openImage } from '../../../../src/codec/index.ts';
import { allFrames } from '../../../support/decoding.ts';
import { randomAnimation } from '../../../support/fixtures/animations.ts';
import { colorAt, paint, seededRandom } from '../../../support/fixtures/frames.ts';

const shade = (red) => paint(8, 8, () => [red, 0, 0, 255]);
const timed = (durations) => durations.map((duration, at) => ({ ...shade(at), duration }));
const square = (left, background) =>
  paint(40, 20, (x, y) => (x >= left && x < left + 4 && y >= 6 && y < 10 ? [255, 0, 0, 255] : background));

describe.each(['png', 'webp'])('%s', (format) => {
  const encode = (frames, options = {}) => encodeImage(frames, { format, lossless: true, effort: 1, ...options });
  const reopen = async (frames, options = {}) => openImage(await encode(frames, options));
  const durationsOf = async (frames, options = {}) =>
    (await reopen(frames, options)).frames.map(({ duration }) => duration);

  test('random frames with random transparency come back exactly', async () => {
    for (let seed = 1; seed <= 60; seed++) {
      const frames = randomAnimation(seed);
      const options = [{}, {}, { speed: 'fast' }, { optimize: false }][seed % 4];
      expect(await allFrames(await encode(frames, options)), `seed ${seed}`).toEqual(frames);
    }
  });

  test('the colour of clear pixels is kept', async () => {
    const frames = [1, 2].map((red) => ({ ...paint(3, 3, (x) => [red, x, 9, 0]), duration: 50 }));
    expect(await allFrames(await encode(frames))).toEqual(frames);
  });

  test('durations and the loop count are exact', async () => {
    expect(await durationsOf(timed([50, 120, 2000]))).toEqual([50, 120, 2000]);
    expect((await reopen(timed([50, 50]), { loopCount: 7 })).loopCount).toBe(7);
  });

  test('rounding carries over', async () => {
    expect(await durationsOf(timed(Array(6).fill(1000 / 60)))).toEqual([17, 16, 17, 17, 16, 17]);
  });

  test.each([
    [
      [10, 10, 10, 10],
      [20, 20],
    ],
    [
      [0, 500, 4],
      [493, 11],
    ],
    [[6, 6, 6], [18]],
    [[0, 0], [11]],
  ])('frames of %j ms are merged, and never stretched to 100', async (given, shown) => {
    expect(await durationsOf(timed(given))).toEqual(shown);
  });

  test('of merged frames, the one that lasts longer shows, and the last picture is kept', async () => {
    const frames = await allFrames(await encode(timed([0, 500, 4])));
    expect(frames.map((frame) => colorAt(frame, 0, 0)[0])).toEqual([1, 2]);
  });

  test('equal frames merge, unless optimize is false', async () => {
    const frames = [shade(1), shade(1), shade(2)];
    expect(await durationsOf(frames)).toEqual([200, 100]);
    expect(await durationsOf(frames, { optimize: false })).toEqual([100, 100, 100]);
    expect(await durationsOf([shade(1), shade(1)])).toEqual([200]);
  });

  test('only the rectangle that changed is stored', async () => {
    const image = await reopen([10, 14].map((left) => square(left, [9, 9, 9, 255])));
    expect(image.frames[1]).toMatchObject({ x: 10, y: 6, width: 8, height: 4 });
  });

  test('what moves over a clear background is stored alone', async () => {
    const image = await reopen([2, 30].map((left) => square(left, [0, 0, 0, 0])));
    expect(image.frames).toMatchObject([{ dispose: 'background' }, { x: 30, y: 6, width: 4, height: 4 }]);
  });

  test('unchanged pixels inside the rectangle cost almost nothing', async () => {
    const random = seededRandom(1);
    const noise = paint(64, 64, () => [random(256), random(256), random(256), 255]);
    const corners = { ...noise, data: noise.data.slice().fill(255, 0, 4).fill(255, -4) };
    expect((await encode([noise, corners])).length).toBeLessThan(1.2 * (await encode(noise)).length);
  });

  test.each([1, 2])('metadata is written with %i frames, and sharp finds it', async (count) => {
    const donor = await sharp({ create: { width: 1, height: 1, channels: 3, background: 'red' } })
      .withIccProfile('srgb')
      .png()
      .toBuffer();
    const icc = new Uint8Array((await sharp(donor).metadata()).icc);
    const metadata = { icc, exif: Uint8Array.of(77, 77, 0, 42, 0, 0, 0, 8, 0, 0, 0, 0, 0, 0, 1), xmp: '<x>é</x>' };
    const file = await encode(timed(Array(count).fill(50)), { metadata });
    expect((await openImage(file)).metadata).toEqual(metadata);
    const found = await sharp(file).metadata();
    expect([new Uint8Array(found.icc), found.xmp.toString()]).toEqual([icc, metadata.xmp]);
    expect(new Uint8Array(found.exif.subarray(-15))).toEqual(metadata.exif);
  });

  test.each([
    ['frames of two sizes', [shade(1), square(0, [0, 0, 0, 0])], {}, /one size/],
    ['a frame that lasts a day', timed([50, 86_400_000]), {}, /ms at most/],
    ['too many plays', timed([50, 50]), { loopCount: 2 ** 31 }, /times at most/],
  ])('%s gets a RangeError', async (_, frames, options, message) => {
    const error = await encode(frames, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RangeError);
    expect(error.message).toMatch(message);
  });
});
