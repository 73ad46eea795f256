import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { encodeImage } from '../../../../src/codec/encode/encode-image.ts';
import { updateWebp } from '../../../../src/codec/formats/webp/update-webp.ts';
import { openImage } from '../../../../src/codec/index.ts';
import { allFrames } from '../../../support/decoding.ts';
import { randomAnimation } from '../../../support/fixtures/animations.ts';
import { paint, seededRandom } from '../../../support/fixtures/frames.ts';
import { webpSamples } from '../../../support/fixtures/webp.ts';

const encode = (frames, options = {}) => encodeImage(frames, { format: 'webp', ...options });
const readWithSharp = (file) => sharp(file, { animated: true }).ensureAlpha().raw().toBuffer();
const joined = (frames) => Buffer.concat(frames.map(({ data }) => Buffer.from(data)));
const meanError = (one, other) => one.reduce((sum, value, at) => sum + Math.abs(value - other[at]), 0) / one.length;

describe('writing', () => {
  const random = seededRandom(1);
  const grain = () => random(24);
  const photo = paint(96, 96, (x, y) => [x * 2 + grain(), y * 2 + grain(), 99 + grain(), 255]);

  test('sharp reads the exact pixels, durations and loop count of a lossless animation', async () => {
    for (let seed = 1; seed <= 25; seed++) {
      const frames = randomAnimation(seed);
      const file = await encode(frames, { lossless: true, effort: 1, loopCount: 4 });
      expect((await readWithSharp(file)).equals(joined(frames)), `seed ${seed}`).toBe(true);
      expect(await sharp(file).metadata()).toMatchObject({ loop: 4, delay: frames.map(({ duration }) => duration) });
    }
  });

  test('a lossy animation keeps its alpha exactly', async () => {
    const alphas = (bytes) => bytes.filter((_, at) => at % 4 === 3).toString('hex');
    for (let seed = 1; seed <= 25; seed++) {
      const frames = randomAnimation(seed);
      expect(alphas(await readWithSharp(await encode(frames, { speed: 'fast' })))).toBe(alphas(joined(frames)));
    }
  });

  test('a lossy animation leaves unchanged squares out, and stays close to its source', async () => {
    const frames = [photo, { ...photo, data: photo.data.slice().fill(255, 0, 4).fill(255, -4) }];
    const file = await encode(frames, { lossless: false });
    expect(file.length).toBeLessThan(1.5 * (await encode(photo, { lossless: false })).length);
    expect(meanError(await readWithSharp(file), joined(frames))).toBeLessThan(5);
  });

  test('a higher quality is larger and closer', async () => {
    const [low, high] = [await encode(photo, { quality: 0.1 }), await encode(photo, { quality: 1 })];
    expect(low.length).toBeLessThan(high.length);
    expect(meanError(await readWithSharp(high), photo.data)).toBeLessThan(
      meanError(await readWithSharp(low), photo.data),
    );
  });

  test('near-lossless is smaller than lossless, and off by little', async () => {
    const file = await encode(photo, { nearLossless: 0.6 });
    expect(file.length).toBeLessThan((await encode(photo, { lossless: true })).length);
    expect((await readWithSharp(file)).every((value, at) => Math.abs(value - photo.data[at]) <= 4)).toBe(true);
  });

  test.each([{ preset: 'photo' }, { preset: 'text' }, { effort: 0 }, { alphaQuality: 0.1 }])(
    '%j reaches libwebp',
    async (options) => {
      const veiled = { ...photo, data: photo.data.map((value, at) => (at % 4 === 3 ? photo.data[at - 3] : value)) };
      expect((await encode(veiled, options)).length).not.toBe((await encode(veiled)).length);
    },
  );

  test('a side over 16,383 pixels gets a RangeError', async () => {
    await expect(encode(paint(16_384, 1, () => [0, 0, 0, 0]))).rejects.toThrow(/16383 pixels a side/);
  });
});

describe('updateWebp', () => {
  const { animated, lossless, lossy } = webpSamples();

  test('changes the timing, and leaves the pixels and the given bytes as they were', async () => {
    const file = updateWebp(animated, { loopCount: 9, durations: [20, 30.5, 40.5, 5000] });
    expect(await sharp(file).metadata()).toMatchObject({ loop: 9, delay: [20, 31, 40, 5000] });
    expect(joined(await allFrames(file))).toEqual(joined(await allFrames(animated)));
    expect(updateWebp(file, { loopCount: 3, durations: 100 })).toEqual(webpSamples().animated);
    expect(animated).toEqual(webpSamples().animated);
  });

  test.each(Object.entries({ animated, lossless, lossy }))(
    'adds, keeps and removes metadata of the %s sample',
    async (_, original) => {
      const [icc, exif] = [Uint8Array.of(1, 2, 3), Uint8Array.of(4)];
      const tagged = updateWebp(original, { metadata: { icc, exif, xmp: '<a/>' } });
      expect((await openImage(tagged)).metadata).toEqual({ icc, exif, xmp: '<a/>' });
      const changed = updateWebp(tagged, { metadata: { icc: null, xmp: '<b/>' } });
      expect((await openImage(changed)).metadata).toEqual({ exif, xmp: '<b/>' });
      expect(await readWithSharp(changed)).toEqual(await readWithSharp(original));
    },
  );

  test("a caller's mistake is told apart from bad data", () => {
    expect(() => updateWebp(animated, { durations: [50] })).toThrow(/each of the 4 frames/);
    expect(() => updateWebp(animated, { durations: 10 })).toThrow(RangeError);
    expect(() => updateWebp(animated, { loopCount: 65_536 })).toThrow(RangeError);
    expect(() => updateWebp(animated, { metadata: { xmp: 5 } })).toThrow(TypeError);
    expect(() => updateWebp(lossy, { loopCount: 1 })).toThrow(/still image/);
    expect(() => updateWebp(animated.subarray(0, 99), {})).toThrow(expect.objectContaining({ code: 'corrupt' }));
    expect(() => updateWebp(new Uint8Array(40), {})).toThrow(expect.objectContaining({ code: 'unsupported' }));
  });
});
