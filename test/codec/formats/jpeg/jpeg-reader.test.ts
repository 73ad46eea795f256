import { describe, expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { openHeld } from '../../../support/decoding.ts';
import { buildExif } from '../../../support/fixtures/exif.ts';
import { colorAt, paint } from '../../../support/fixtures/frames.ts';
import { jpegSamples } from '../../../support/fixtures/jpeg.ts';
import { GRADIENT } from '../../../support/fixtures/stills.ts';
import { decodeWithSharp, sharpOf } from '../../../support/sharp.ts';
import { CLEAR, colorsOf, decode, distance, imageError } from '../../../support/stills.ts';

const SAMPLES = jpegSamples();
const TALL = paint(48, 160, (x, y) => [x * 5, y, (x * y) % 64, 255]);
const find = (bytes, marker) => Buffer.from(bytes).indexOf(Buffer.of(0xff, marker));

function changed(bytes, at, ...values) {
  const copy = Uint8Array.from(bytes);
  copy.set(values, at);
  return copy;
}

describe('the pixels are those of libjpeg', () => {
  test.each(Object.keys(SAMPLES))('for %s', async (name) => {
    expect(distance(await decode(SAMPLES[name]), await decodeWithSharp(SAMPLES[name]))).toBeLessThanOrEqual(3);
  });

  test.each([false, true])('for a busy picture, with progressive %s', async (progressive) => {
    const bytes = await sharpOf(TALL).jpeg({ progressive, quality: 97 }).toBuffer();
    expect(distance(await decode(bytes), await decodeWithSharp(bytes))).toBeLessThanOrEqual(3);
  });

  test.each([1, 2, 4, 5])('for halved chroma in a picture %i px wide', async (width) => {
    const checks = paint(width, 6, (x, y) => ((x ^ y) & 2 ? [200, 30, 30, 255] : [30, 30, 200, 255]));
    const bytes = await sharpOf(checks).jpeg({ quality: 100, chromaSubsampling: '4:2:0' }).toBuffer();
    expect(distance(await decode(bytes), await decodeWithSharp(bytes))).toBeLessThanOrEqual(3);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('for EXIF orientation %i', async (orientation) => {
    const bytes = await sharpOf(GRADIENT).withMetadata({ orientation }).jpeg().toBuffer();
    expect(distance(await decode(bytes), await decodeWithSharp(bytes))).toBeLessThanOrEqual(3);
  });
});

test.each([
  ['after the frame header', 0xda, 0, 13],
  ['behind padding that is not zero', 0xdb, 0xff, 13],
  ['after the pixels', 0xd9, 0, 21],
])('an orientation %s counts as it does in Chromium', async (_, before, padding, width) => {
  const { rgb } = SAMPLES;
  const body = [...Buffer.from('Exif\0'), padding, ...buildExif(6)];
  const at = find(rgb, before);
  const bytes = Uint8Array.of(...rgb.subarray(0, at), 0xff, 0xe1, 0, body.length + 2, ...body, ...rgb.subarray(at));
  expect((await decode(bytes)).width).toBe(width);
});

test('CMYK inks each take away their share of the light', async () => {
  const inks = sharpOf(paint(8, 8, () => [200, 90, 30, 255]))
    .removeAlpha()
    .toColourspace('cmyk');
  const [cyan, magenta, yellow, black] = await inks.clone().raw().toBuffer();
  const wanted = paint(8, 8, () => [...[cyan, magenta, yellow].map((ink) => ((255 - ink) * (255 - black)) / 255), 255]);
  expect(distance(await decode(await inks.jpeg({ quality: 100 }).toBuffer()), wanted)).toBeLessThanOrEqual(2);
});

test('a Motion JPEG frame without Huffman tables uses the standard ones', async () => {
  const bytes = await sharpOf(TALL).jpeg({ optimiseCoding: false, quality: 100 }).toBuffer();
  const bare = Buffer.concat([bytes.subarray(0, find(bytes, 0xc4)), bytes.subarray(find(bytes, 0xda))]);
  expect(distance(await decode(bare), await decode(bytes))).toBe(0);
});

test('junk between segments and after the end is passed over', async () => {
  const at = find(SAMPLES.rgb, 0xc0);
  const bytes = Uint8Array.of(
    ...SAMPLES.rgb.subarray(0, at),
    1,
    2,
    255,
    255,
    ...SAMPLES.rgb.subarray(at),
    255,
    0xc0,
    7,
  );
  expect(distance(await decode(bytes), await decode(SAMPLES.rgb))).toBe(0);
});

test('data lost between restart markers spoils only its own blocks', async () => {
  const { restarts } = SAMPLES;
  const image = await openImage(
    Uint8Array.of(...restarts.subarray(0, find(restarts, 0xd0)), ...restarts.subarray(find(restarts, 0xd1))),
  );
  const [damaged, whole] = [await image.frame(0), await decode(restarts)];
  expect(colorAt(damaged, 10, 2)).not.toEqual(colorAt(whole, 10, 2));
  expect(colorsOf(damaged).slice(8 * 21)).toEqual(colorsOf(whole).slice(8 * 21));
  expect(image.warnings).toEqual([expect.stringMatching(/damaged/)]);
});

describe('part of a file', () => {
  test('shows rows from the top, and then all of them', async () => {
    const bytes = new Uint8Array(await sharpOf(TALL).jpeg().toBuffer());
    const { image, release } = await openHeld(bytes, Math.round(bytes.length * 0.6));
    const [preview, whole] = [colorsOf(await image.preview()), colorsOf(await decode(bytes))];
    expect(preview.slice(0, 48 * 30)).toEqual(whole.slice(0, 48 * 30));
    expect(preview.at(-1)).toEqual(CLEAR);
    await release();
    expect(colorsOf(await image.frame(0))).toEqual(whole);
    expect(image.warnings).toEqual([]);
  });

  test('shows a coarse whole if it is progressive', async () => {
    const bytes = new Uint8Array(await sharpOf(TALL).jpeg({ progressive: true }).toBuffer());
    const { image } = await openHeld(bytes, Math.round(bytes.length * 0.4));
    const gap = distance(await image.preview(), await decode(bytes));
    expect(gap).toBeGreaterThan(0);
    expect(gap).toBeLessThan(80);
    image.close();
  });

  test('that is all there is gives a warning', async () => {
    const image = await openImage(SAMPLES.restarts.subarray(0, -12));
    const colors = colorsOf(await image.frame(0));
    expect([colors[0][3], colors.at(-1)[3], image.hasAlpha]).toEqual([255, 0, true]);
    expect(image.warnings).toEqual([expect.stringMatching(/breaks off/)]);
  });

  test('with no pixels is corrupt', async () => {
    await expect(openImage(SAMPLES.gray.subarray(0, 110))).rejects.toEqual(imageError('corrupt'));
  });
});

test('codings that browsers lack are named', async () => {
  const at = find(SAMPLES.gray, 0xc0);
  await expect(openImage(changed(SAMPLES.gray, at + 1, 0xc9))).rejects.toEqual(imageError('unsupported', /arithmetic/));
  await expect(openImage(changed(SAMPLES.gray, at + 4, 12))).rejects.toEqual(imageError('unsupported', /12 bits/));
});

test('a huge size is refused on opening', async () => {
  const bytes = changed(SAMPLES.gray, find(SAMPLES.gray, 0xc0) + 5, 255, 0, 255, 0);
  await expect(openImage(bytes)).rejects.toEqual(imageError('limit', /65280×65280/));
});

test('scans past the hundredth are dropped with a warning', async () => {
  const { gray } = SAMPLES;
  const scan = gray.subarray(find(gray, 0xda), -2);
  const image = await openImage(Buffer.concat([gray.subarray(0, -2), ...Array(100).fill(scan), gray.subarray(-2)]));
  expect(distance(await image.frame(0), await decode(gray))).toBe(0);
  expect(image.warnings).toHaveLength(1);
});
