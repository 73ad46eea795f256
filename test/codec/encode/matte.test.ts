import { expect, test } from 'vitest';
import { encodeImage } from '../../../src/codec/index.ts';
import { quantize } from '../../../src/pixels/palette/quantize.ts';
import { colorAt, paint } from '../../support/fixtures/frames.ts';
import { decodeWithSharp } from '../../support/sharp.ts';

/** A red disc whose black shadow fades out over a clear ground. */
const disc = paint(64, 64, (x, y) => {
  const distance = Math.hypot(x - 32, y - 32);
  return distance < 12 ? [200, 0, 0, 255] : [0, 0, 0, Math.max(Math.round((24 - distance) * 12), 0)];
});
const written = async (input, options) => decodeWithSharp(await encodeImage(input, options));

test.each([
  ['pixels', disc],
  ['an indexed frame', quantize(disc)],
])('a GIF of %s shows a shadow as it looks on the matte, and clear pixels stay clear', async (_, input) => {
  const expected = paint(64, 64, (x, y) => {
    const [red, green, blue, alpha] = colorAt(disc, x, y);
    if (alpha === 255) return [red, green, blue, alpha];
    return alpha === 0 ? [0, 0, 0, 0] : [255 - alpha, 255 - alpha, 0, 255];
  });
  expect(await written(input, { format: 'gif', matte: [255, 255, 0] })).toEqual(expected);
});

test('a JPEG has the matte behind it, or else white', async () => {
  const corner = async (matte) => colorAt(await written(disc, { format: 'jpeg', quality: 1, matte }), 0, 0);
  expect(await corner([40, 40, 40])).toEqual([40, 40, 40, 255]);
  expect(await corner(undefined)).toEqual([255, 255, 255, 255]);
});

test.each(['png', 'webp', 'tiff'])('%s keeps its alpha in spite of a matte', async (format) => {
  expect(await written(disc, { format, lossless: true, matte: [255, 255, 0] })).toEqual(disc);
});

test.each([['white'], [[1, 2]], [[0, 0, 256]], [[0, 0, 0, 100]], [null]])('a matte of %j is refused', async (matte) => {
  await expect(encodeImage(disc, { format: 'gif', matte })).rejects.toThrow(/matte must be/);
});
