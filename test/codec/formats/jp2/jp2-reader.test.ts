import { expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { u16 } from '../../../../src/codec/parts/bytes/pack-bytes.ts';
import { openHeld } from '../../../support/decoding.ts';
import { box, buildJp2, colorSpace, gradientCodestreams, jp2Samples } from '../../../support/fixtures/jp2.ts';
import { GRADIENT } from '../../../support/fixtures/stills.ts';
import { BLUE, CLEAR, decodeColors, distance, gray, GREEN, imageError, RED } from '../../../support/stills.ts';

const SAMPLES = jp2Samples();
const find = (bytes, marker) => Buffer.from(bytes).indexOf(Buffer.of(0xff, marker));

test.each([...Object.keys(gradientCodestreams()), 'boxed'])('what OpenJPEG writes is read: %s', async (name) => {
  const image = await openImage(SAMPLES[name]);
  expect(distance(await image.frame(0), GRADIENT)).toBeLessThanOrEqual(name === 'lossy' ? 2 : 0);
  expect([image.format, image.hasAlpha, image.warnings]).toEqual(['jp2', false, []]);
});

test('samples of any depth span the whole range', async () => {
  expect(await decodeColors(SAMPLES.fourBits)).toEqual([0, 17, 34, 255].map(gray));
  expect(await decodeColors(SAMPLES.signedSixteenBits)).toEqual([0, 128, 255].map(gray));
});

test('a palette is applied, and an index past it takes its last colour', async () => {
  expect(await decodeColors(SAMPLES.palette)).toEqual([RED, GREEN, BLUE, BLUE]);
});

test('subsampled components are YCbCr', async () => {
  const row = [[254, 0, 0, 255], [254, 0, 0, 255], gray(76), gray(76)];
  expect(await decodeColors(SAMPLES.subsampled)).toEqual([...row, ...row]);
});

test('the header says what a fourth component is', async () => {
  const read = async (...header) => (await decodeColors(buildJp2(SAMPLES.fourComponents, ...header)))[0];
  const reversed = (use) => box('cdef', u16(4, 0, 0, 3, 1, 0, 2, 2, 0, 1, 3, use, 0));
  expect(await read()).toEqual([10, 20, 30, 51]);
  expect(await read(reversed(1))).toEqual([30, 20, 10, 51]);
  expect(await read(reversed(2))).toEqual([150, 100, 50, 51]);
  expect(await read(reversed(65535))).toEqual([30, 20, 10, 255]);
  expect(await read(colorSpace(12))).toEqual([196, 188, 180, 255]);
});

test('part of a file shows a coarser picture', async () => {
  const { image, release } = await openHeld(SAMPLES.boxed, SAMPLES.boxed.length - 20);
  const gap = distance(await image.preview(), GRADIENT);
  expect(gap).toBeGreaterThan(0);
  expect(gap).toBeLessThan(30);
  await release();
  expect(distance(await image.frame(0), GRADIENT)).toBe(0);
});

test('tiles that never come are clear, with a warning', async () => {
  const bytes = SAMPLES.oddTiles.subarray(0, Buffer.from(SAMPLES.oddTiles).lastIndexOf(Buffer.of(0xff, 0x90)));
  const colors = await decodeColors(bytes);
  expect([colors[0], colors.at(-1)]).toEqual([[0, 0, 40, 255], CLEAR]);
  expect((await openImage(bytes)).warnings).toEqual([expect.stringMatching(/missing/)]);
});

test('a huge size is refused on opening', async () => {
  const bytes = SAMPLES.plain.slice();
  bytes[9] = bytes[13] = 1;
  await expect(openImage(bytes)).rejects.toEqual(imageError('limit'));
});

test('High-Throughput coding is named', async () => {
  const bytes = SAMPLES.plain.slice();
  bytes[find(bytes, 0x52) + 12] = 64;
  await expect(openImage(bytes)).rejects.toEqual(imageError('unsupported', /High-Throughput/));
});
