import { expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { buildIco, flatPng, iconBitmap, icoSamples } from '../../../support/fixtures/ico.ts';
import { BLUE, colorsOf, decodeColors, imageError, RED } from '../../../support/stills.ts';

const SAMPLES = icoSamples();
const MASKED = [RED, [0, 255, 0, 0], BLUE];

test('the largest picture shows, and all are listed', async () => {
  const image = await openImage(SAMPLES.png);
  expect(image.pictures).toEqual([
    { width: 3, height: 1, bitDepth: 8 },
    { width: 4, height: 4, bitDepth: 32 },
  ]);
  expect([image.width, image.frameCount, colorsOf(await image.frame(0))[0]]).toEqual([4, 1, [9, 8, 7, 6]]);
});

test('of two of a size the deeper shows, with its alpha and not its mask', async () => {
  expect(await decodeColors(SAMPLES.bitmaps)).toEqual([
    [3, 2, 1, 4],
    [7, 6, 5, 8],
    [9, 9, 9, 0],
  ]);
});

test.each([
  ['depths in an icon', 1, [{ bits: 4 }, { bits: 32 }]],
  ['numbers of colours in an icon', 1, [{ colors: 16 }, {}]],
  ['numbers of colours in a cursor, and not its hot spots,', 2, [{ colors: 16, bits: 9 }, { bits: 1 }]],
])('the listed %s choose between PNGs of one size', async (_, type, listed) => {
  expect(await decodeColors(buildIco([flatPng(1, RED), flatPng(1, BLUE)], type, listed))).toEqual([BLUE]);
});

test('another picture can be chosen', async () => {
  expect(await decodeColors(SAMPLES.png, { picture: 0 })).toEqual(MASKED);
});

test.each([2, -1, 0.5])('picture %d of two is a RangeError', async (picture) => {
  await expect(openImage(SAMPLES.png, { picture })).rejects.toThrow(RangeError);
});

test('a cursor reads as an icon', async () => {
  expect(await decodeColors(SAMPLES.cursor)).toEqual(MASKED);
});

test('32 bits with no alpha in them fall back on the mask', async () => {
  const bitmap = iconBitmap({ width: 2, bits: 32, row: [0, 0, 255, 0, 0, 0, 255, 0], mask: 0x40 });
  expect(await decodeColors(buildIco([bitmap]))).toEqual([RED, [255, 0, 0, 0]]);
});

test('32 bits need no mask', async () => {
  const image = await openImage(buildIco([iconBitmap({ width: 1, bits: 32, row: [0, 0, 255, 255] })]));
  expect([colorsOf(await image.frame(0)), image.warnings]).toEqual([[RED], []]);
});

test('a damaged picture does not spoil the others', async () => {
  const image = await openImage(buildIco([new Uint8Array(50), flatPng(1, RED)]));
  expect([image.pictures.length, colorsOf(await image.frame(0))]).toEqual([1, [RED]]);
  expect(image.warnings).toEqual([expect.stringMatching(/left out/)]);
  await expect(openImage(buildIco([new Uint8Array(50)]))).rejects.toEqual(imageError('corrupt'));
});

test("the limit on pixels goes by a picture's true size", async () => {
  await expect(openImage(SAMPLES.png, { limits: { maxPixels: 15 } })).rejects.toEqual(imageError('limit'));
});
