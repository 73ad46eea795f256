import { expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { openHeld } from '../../../support/decoding.ts';
import { bmpSamples, buildBmp, PALETTE } from '../../../support/fixtures/bmp.ts';
import { jpegSamples } from '../../../support/fixtures/jpeg.ts';
import {
  BLUE,
  CLEAR,
  colorsOf,
  decode,
  decodeColors,
  distance,
  gray,
  GREEN,
  imageError,
  RED,
} from '../../../support/stills.ts';

const SAMPLES = bmpSamples();
const row = (width, bits, bytes, fields = {}) => buildBmp({ width, height: 1, bits, rows: [bytes], ...fields });
const palette = PALETTE;

test.each([12, 16, 40, 52, 56, 64, 108, 124])('a header of %i bytes is read', async (headerBytes) => {
  expect(await decodeColors(row(3, 8, [2, 1, 0], { headerBytes, palette }))).toEqual([BLUE, GREEN, RED]);
});

test.each([
  ['one bit', row(2, 1, [0x40], { palette: palette.slice(1) }), [GREEN, BLUE]],
  ['two bits', row(3, 2, [0x18], { palette }), [RED, GREEN, BLUE]],
  ['four bits, from the bottom up', SAMPLES.core, [BLUE, GREEN, RED, RED, GREEN, BLUE]],
  ['an index past the palette', row(1, 8, [9], { palette }), [gray(0)]],
  ['five bits a colour', row(2, 16, [0, 0x7c, 0x10, 0x42]), [RED, gray(132)]],
  [
    'rows from the top down',
    SAMPLES.topDown,
    [
      [3, 2, 1, 255],
      [6, 5, 4, 255],
    ],
  ],
  ['a spare byte that is not alpha', row(1, 32, [1, 2, 3, 4]), [[3, 2, 1, 255]]],
  ['masks after the header', row(1, 16, [0xe0, 0x07], { compression: 3, masks: [0xf800, 0x7e0, 0x1f] }), [GREEN]],
  [
    'masks with alpha',
    SAMPLES.bitFields,
    [
      [34, 0, 17, 136],
      [68, 0, 51, 255],
    ],
  ],
  [
    'wide masks',
    row(1, 32, [0, 0, 0xff, 0x7f], { compression: 6, masks: [0x3fff0000, 0xff00, 0xff, 0xc0000000] }),
    [[255, 0, 0, 85]],
  ],
  [
    'alpha that is zero throughout',
    row(1, 32, [1, 2, 3, 0], { compression: 6, masks: [0xff, 0xff00, 0xff0000, 0xff000000] }),
    [[1, 2, 3, 0]],
  ],
  ['8-bit runs that skip a pixel', SAMPLES.rle8, [gray(0), GREEN, GREEN, RED, GREEN, BLUE]],
  ['4-bit runs', SAMPLES.rle4, [BLUE, GREEN, RED, RED, GREEN, RED]],
  ['24-bit runs', row(2, 24, [2, 0, 0, 255, 0, 1], { headerBytes: 64, compression: 4 }), [RED, RED]],
  ['a run past the end of its row', row(1, 8, [200, 2, 0, 1], { compression: 1, palette }), [BLUE]],
  ['no padding after the last row', row(1, 24, [0, 0, 255]).subarray(0, -1), [RED]],
])('a bitmap with %s is read', async (_, bytes, colors) => {
  const image = await openImage(bytes);
  expect(colorsOf(await image.frame(0))).toEqual(colors);
  expect(image.warnings).toEqual([]);
});

test('a PNG or a JPEG inside is read', async () => {
  expect((await decodeColors(SAMPLES.png)).at(-1)).toEqual([2, 1, 9, 128]);
  expect(distance(await decode(SAMPLES.jpeg), await decode(jpegSamples().gray))).toBe(0);
});

test('a file inside must have the stated size', async () => {
  const bytes = buildBmp({ width: 2, height: 2, bits: 0, compression: 4, data: jpegSamples().gray });
  await expect(decode(bytes)).rejects.toEqual(imageError('corrupt', /size/));
});

test('part of a file shows the rows that are in', async () => {
  const wanted = [[3, 2, 1, 255], CLEAR];
  const { image } = await openHeld(SAMPLES.topDown, SAMPLES.topDown.length - 3);
  expect(colorsOf(await image.preview())).toEqual(wanted);
  image.close();
  const cut = await openImage(SAMPLES.topDown.subarray(0, -3));
  expect(colorsOf(await cut.frame(0))).toEqual(wanted);
  expect(cut.warnings).toEqual([expect.stringMatching(/breaks off/)]);
});

test.each([
  ['limit', row(2 ** 30, 24, [1])],
  ['corrupt', row(-1, 24, [1])],
  ['unsupported', row(1, 64, [1])],
])('a bad header fails with %s', async (code, bytes) => {
  await expect(openImage(bytes)).rejects.toEqual(imageError(code));
});
