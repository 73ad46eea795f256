import { expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { buildIcns, icnsSamples } from '../../../support/fixtures/icns.ts';
import { flatPng } from '../../../support/fixtures/ico.ts';
import { GRADIENT } from '../../../support/fixtures/stills.ts';
import { decode, decodeColors, distance, gray, imageError, RED } from '../../../support/stills.ts';

const SAMPLES = icnsSamples();

test('packed planes take their alpha from the mask', async () => {
  const colors = await decodeColors(SAMPLES.packed);
  expect([colors[1], colors[255]]).toEqual([
    [2, 2, 2, 99],
    [10, 20, 30, 99],
  ]);
});

test('packed ARGB has its own alpha', async () => {
  const colors = await decodeColors(SAMPLES.argb);
  expect([colors[1], colors[255]]).toEqual([
    [2, 2, 2, 2],
    [10, 20, 30, 99],
  ]);
});

test('pixels that are not packed and have no mask are opaque', async () => {
  const bytes = buildIcns({ is32: Array(256).fill([0, 255, 0, 0]).flat() });
  expect(await decodeColors(bytes)).toEqual(Array(256).fill(RED));
});

test("classic pictures use the system's palettes and the one-bit mask", async () => {
  const start = async (picture) => (await decodeColors(SAMPLES.classic, { picture })).slice(0, 3);
  expect((await openImage(SAMPLES.classic)).pictures.map(({ bitDepth }) => bitDepth)).toEqual([1, 4, 8]);
  expect(await start(0)).toEqual([gray(0), gray(255), [255, 255, 255, 0]]);
  expect(await start(1)).toEqual([
    [221, 8, 6, 255],
    [0, 0, 212, 255],
    [221, 8, 6, 0],
  ]);
  expect(await start(undefined)).toEqual([RED, [238, 0, 0, 255], [17, 17, 17, 0]]);
  await expect(start(3)).rejects.toThrow(RangeError);
});

test('a PNG or JPEG 2000 picture has its own size, whatever its type says', async () => {
  expect((await decodeColors(SAMPLES.png))[0]).toEqual([9, 8, 7, 6]);
  expect(distance(await decode(SAMPLES.jp2), GRADIENT)).toBe(0);
});

test('a file that breaks off keeps its whole pictures', async () => {
  const image = await openImage(buildIcns({ icp4: flatPng(16, RED), icp5: flatPng(32, RED) }).subarray(0, -5));
  expect([image.width, image.warnings]).toEqual([16, [expect.stringMatching(/breaks off/)]]);
});

test('a file without pictures, or with too few pixels, is corrupt', async () => {
  await expect(openImage(buildIcns({ icnV: Array(12).fill(0) }))).rejects.toEqual(imageError('corrupt', /no picture/));
  await expect(decode(buildIcns({ is32: [255, 1, 255, 2] }))).rejects.toEqual(imageError('corrupt'));
});
