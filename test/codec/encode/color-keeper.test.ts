import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { createEncoder, encodeImage, openImage } from '../../../src/codec/index.ts';
import { crop, distort, flip, quantize, resize, rotate } from '../../../src/edit/index.ts';
import { allFrames } from '../../support/decoding.ts';
import { paint } from '../../support/fixtures/frames.ts';
import { cmykProfile, grayProfile, p3Profile, rgbProfiles, srgbProfile } from '../../support/fixtures/icc.ts';
import {
  chart,
  labelled,
  profileChunk,
  swatches,
  taggedPng,
  taggedPngs,
  withJpegProfile,
} from '../../support/fixtures/tagged.ts';
import { inSrgb } from '../../../src/pixels/color/convert-colors.ts';
import { lookOf, meanDifference } from '../../support/looks.ts';
import { sharpOf } from '../../support/sharp.ts';
import { decode, distance } from '../../support/stills.ts';

const HOLDERS = ['png', 'webp', 'jpeg', 'jp2', 'tiff', 'bmp'];

const profileOf = async (bytes) => (await openImage(bytes)).metadata.icc;
const p3Frame = async (pixels = swatches()) => decode(await labelled(pixels, 'png'));
const convert = async (bytes, format, options = {}) =>
  encodeImage(await openImage(bytes), { format, lossless: true, ...options });

async function lookInSharp(bytes) {
  const { data, info } = await sharp(bytes)
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { ...info, data };
}

test('an opened image gives the stored values, with their colour space unless that is sRGB', async () => {
  const frame = { ...chart(), duration: 100 };
  expect(await decode(await labelled(chart(), 'png'))).toEqual({ ...frame, colorSpace: { icc: p3Profile() } });
  expect(await decode(await encodeImage(chart(), { format: 'png' }))).toStrictEqual(frame);
});

describe.each(HOLDERS)('a profile', (format) => {
  test(`is carried into ${format} with the values as they are`, async () => {
    expect(
      await convert(await labelled(chart(), 'png'), format, { quality: format === 'jpeg' ? 1 : undefined }),
    ).toEqual(await labelled(chart(), format));
  });

  test(`is carried out of ${format}`, async () => {
    expect(await profileOf(await convert(await labelled(chart(), format), 'png'))).toEqual(p3Profile());
  });
});

test.each(['gif', 'ico'])('%s gets sRGB values and no profile', async (format) => {
  const original = await labelled(swatches(), 'png');
  const file = await convert(original, format);
  expect(await profileOf(file)).toBeUndefined();
  expect(distance(await decode(file), await lookInSharp(original))).toBeLessThanOrEqual(1);
});

test('an animation keeps its profile as APNG, and becomes sRGB as WebP', async () => {
  const original = await labelled([swatches(), flip(swatches(), 'vertical'), chart()], 'png');
  expect(await convert(original, 'png')).toEqual(original);
  const webp = await convert(original, 'webp');
  expect(await profileOf(webp)).toBeUndefined();
  expect(await allFrames(webp)).toMatchObject(await Promise.all((await allFrames(original)).map(inSrgb)));
});

test.each(['gif', 'webp'])('the profile of an animated %s counts for nothing, as in Chromium', async (format) => {
  const file = await convert(await labelled([swatches(), chart()], format), 'png');
  expect([await profileOf(file), distance(await decode(file), swatches())]).toEqual([undefined, 0]);
});

test.each(Object.entries(taggedPngs()))(
  'a PNG with %s looks the same in every lossless format',
  async (_, original) => {
    const look = await lookOf(original);
    expect(meanDifference(await decode(original), look)).toBeGreaterThan(5);
    for (const format of ['png', 'webp', 'tiff', 'jp2']) {
      expect(meanDifference(await lookOf(await convert(original, format)), look)).toBeLessThan(0.1);
    }
  },
);

test.each(['gAMA', 'gAMA and cHRM', 'cICP before a profile', 'a grey profile'])(
  '%s becomes an RGB profile that libvips follows',
  async (name) => {
    const original = taggedPngs()[name];
    const file = await convert(original, 'png');
    expect(distance(await decode(file), await decode(original))).toBe(0);
    expect(meanDifference(await lookInSharp(file), await lookOf(original))).toBeLessThan(0.5);
  },
);

test('a profile of tables is carried into a still, but not into JPEG 2000 or an animation', async () => {
  const icc = rgbProfiles()['five stages'];
  const frame = await decode(taggedPng(profileChunk(icc)));
  expect(await profileOf(await encodeImage(frame, { format: 'png' }))).toEqual(icc);
  expect(await profileOf(await encodeImage(frame, { format: 'jp2' }))).toBeUndefined();
  expect(await profileOf(await encodeImage([frame, frame], { format: 'png' }))).toBeUndefined();
});

test('CMYK with a profile becomes sRGB, nearer to what libvips shows than the stored values are', async () => {
  const inks = await sharpOf(chart()).removeAlpha().toColourspace('cmyk').jpeg({ quality: 100 }).toBuffer();
  const original = withJpegProfile(inks, cmykProfile());
  const file = await convert(original, 'png', { metadata: (await openImage(original)).metadata });
  expect(await profileOf(file)).toBeUndefined();
  const theirs = await lookInSharp(original);
  expect(meanDifference(await decode(file), theirs)).toBeLessThan(meanDifference(await decode(original), theirs) / 2);
});

test('a CMYK TIFF gets its black back, which brings it near to what libvips shows', async () => {
  const original = await sharpOf(chart()).removeAlpha().withIccProfile('cmyk').tiff({ compression: 'lzw' }).toBuffer();
  const theirs = await lookInSharp(original);
  expect(meanDifference(await decode(original), theirs)).toBeGreaterThan(15);
  expect(meanDifference(await decode(await convert(original, 'png')), theirs)).toBeLessThan(7);
});

test('an sRGB profile adds nothing to the file', async () => {
  const file = await convert(await labelled(chart(), 'png', srgbProfile()), 'png');
  expect(file).toEqual(await encodeImage(chart(), { format: 'png' }));
});

describe("a caller's profile", () => {
  test.each(['png', 'gif'])('wins in %s, and the values stay', async (format) => {
    const icc = rgbProfiles()['a plain gamma'];
    const file = await encodeImage(await p3Frame(), { format, metadata: { icc } });
    expect([await profileOf(file), distance(await decode(file), swatches())]).toEqual([icc, 0]);
  });

  test('that is empty leaves the values without one', async () => {
    const file = await encodeImage(await p3Frame(), { format: 'png', metadata: { icc: new Uint8Array() } });
    expect(file).toEqual(await encodeImage(swatches(), { format: 'png' }));
  });

  test("that is the file's own does not stop a GIF from becoming sRGB", async () => {
    const file = await encodeImage(await p3Frame(), { format: 'gif', metadata: { icc: p3Profile() } });
    expect(file).toEqual(await encodeImage(await p3Frame(), { format: 'gif' }));
  });

  test.each([...HOLDERS, 'gif'])('for grey or CMYK is left out of %s', async (format) => {
    for (const icc of [grayProfile(), cmykProfile()]) {
      expect(await profileOf(await labelled(swatches(), format, icc))).toBeUndefined();
    }
  });
});

test.each([
  ['a new duration', (frame) => ({ ...frame, duration: 50 })],
  ['crop', (frame) => crop(frame, { x: 1, y: 1, width: 9, height: 9 })],
  ['resize', (frame) => resize(frame, { width: 9 })],
  ['flip', (frame) => flip(frame, 'vertical')],
  ['rotate', (frame) => rotate(frame, 30)],
  ['distort', (frame) => distort(frame, { topLeft: [0.2, 0] })],
  ['quantize', (frame) => quantize(frame)],
])('a frame keeps its colour space through %s', async (_, operation) => {
  expect(await profileOf(await encodeImage(operation(await p3Frame()), { format: 'png' }))).toEqual(p3Profile());
});

test("an indexed frame's palette is converted, and the caller's pixels are not", async () => {
  const frame = await p3Frame();
  const indexed = quantize(frame);
  const files = [await encodeImage(indexed, { format: 'gif' }), await encodeImage(frame, { format: 'gif' })];
  for (const file of files) expect(distance(await decode(file), await inSrgb(frame))).toBe(0);
  expect([frame.data, indexed]).toEqual([swatches().data, { ...quantize(swatches()), colorSpace: frame.colorSpace }]);
});

test("a caller's palette is sRGB", async () => {
  const frame = await p3Frame(paint(1, 1, () => [235, 78, 61, 255]));
  const palette = [
    [235, 78, 61],
    [255, 60, 48],
  ];
  expect([...(await lookOf(await encodeImage(frame, { format: 'png', palette }))).data]).toEqual([255, 60, 48, 255]);
});

test('a buffer that is written into has the colour space of its last frame', async () => {
  const into = chart();
  await (await openImage(await labelled(chart(), 'png'))).frame(0, { into });
  expect(await profileOf(await encodeImage(into, { format: 'png' }))).toEqual(p3Profile());
  await (await openImage(taggedPng())).frame(0, { into });
  expect(await profileOf(await encodeImage(into, { format: 'png' }))).toBeUndefined();
});

describe('frames of different colour spaces', () => {
  test('become sRGB in an array', async () => {
    const file = await encodeImage([await p3Frame(), chart()], { format: 'png' });
    expect(await profileOf(file)).toBeUndefined();
    expect(await allFrames(file)).toMatchObject([await inSrgb(await p3Frame()), chart()]);
  });

  test.each([false, true])('each keep their look in an encoder (reversed: %s)', async (isReversed) => {
    const frames = [await p3Frame(), await decode(taggedPngs().gAMA), chart()];
    if (isReversed) frames.reverse();
    const encoder = createEncoder({ format: 'png' });
    for (const frame of frames) await encoder.add(frame);
    const written = await allFrames(await encoder.finish());
    for (const [index, frame] of frames.entries()) {
      expect(meanDifference(await inSrgb(written[index]), await inSrgb(frame))).toBeLessThan(0.6);
    }
  });
});
