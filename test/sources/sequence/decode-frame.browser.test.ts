import { expect, test } from 'vitest';
import { encodeImage } from '../../../src/codec/index.ts';
import { packBytes, u16, u8 } from '../../../src/codec/parts/bytes/pack-bytes.ts';
import { decodeFrame } from '../../../src/sources/sequence/decode-frame.ts';
import { loadImage } from '../../../src/sources/still/load-image.ts';
import { buildExif } from '../../support/fixtures/exif.ts';
import { paint } from '../../support/fixtures/frames.ts';
import { cmykJpeg, grayJpeg, labelled } from '../../support/fixtures/tagged.ts';
import { drawn, openContext } from '../still-images.ts';

const CORNERS = [
  [235, 78, 61, 255],
  [40, 200, 60, 255],
  [30, 60, 220, 255],
  [240, 240, 40, 255],
];
const quarters = (width = 128, height = 64) =>
  paint(width, height, (x, y) => CORNERS[Number(x >= width / 2) + 2 * Number(y >= height / 2)]);
const jpeg = (pixels = quarters()) => encodeImage(pixels, { format: 'jpeg' });

async function turnedJpeg(orientation) {
  const [bytes, exif] = [await jpeg(), buildExif(orientation)];
  return packBytes(
    'big',
    bytes.subarray(0, 2),
    u8(0xff, 0xe1),
    u16(exif.length + 8),
    'Exif\0\0',
    exif,
    bytes.subarray(2),
  );
}

const FILES = {
  'a JPEG': jpeg,
  'a JPEG that ends within a block': () => jpeg(quarters(132, 68)),
  'a JPEG in Display P3': () => labelled(quarters(), 'jpeg'),
  'a PNG in Display P3': () => labelled(quarters(), 'png'),
  'a translucent PNG': () =>
    encodeImage(
      paint(16, 16, () => [200, 100, 50, 128]),
      { format: 'png' },
    ),
  'a translucent WebP': () =>
    encodeImage(
      paint(16, 16, () => [200, 100, 50, 128]),
      { format: 'webp' },
    ),
  'a grey JPEG': grayJpeg,
  'a CMYK JPEG': cmykJpeg,
  'a TIFF': () => encodeImage(quarters(), { format: 'tiff' }),
  ...Object.fromEntries([2, 3, 6, 7].map((turn) => [`a JPEG of orientation ${turn}`, () => turnedJpeg(turn)])),
};

/** The mean of each channel in each quarter. */
function cornersOf(bitmap) {
  const { width, height, data } = drawn({ draw: (context, ...rect) => context.drawImage(bitmap, ...rect) }, bitmap);
  const means = Array(16).fill(0);
  data.forEach((value, at) => {
    const [x, y] = [(at >> 2) % width, Math.floor(at / 4 / width)];
    means[(Number(x >= width / 2) + 2 * Number(y >= height / 2)) * 4 + (at % 4)] += (4 * value) / (width * height);
  });
  return means;
}

const CASES = Object.keys(FILES).flatMap((name) => [1, 0.5].map((scale) => [name, scale]));

test.each(CASES)('%s at a scale of %d looks as it does in a sheet', async (name, scale) => {
  const file = new Blob([await FILES[name]()]);
  const whole = await loadImage(file, openContext());
  const small = await decodeFrame(file, { x: scale, y: scale }, openContext());
  const { width, height } = whole;
  expect([small.size, small.bitmap.width, small.bitmap.height]).toEqual([
    { width, height },
    width * scale,
    height * scale,
  ]);
  const wanted = cornersOf(whole);
  const differences = cornersOf(small.bitmap).map((value, at) => Math.abs(value - wanted[at]));
  expect(Math.max(...differences)).toBeLessThanOrEqual(6);
});
