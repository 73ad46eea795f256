import { zlibSync } from 'fflate';
import { expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { allFrames, feedByteByByte } from '../../../support/decoding.ts';
import { colorAt, paint } from '../../../support/fixtures/frames.ts';
import {
  apngChunks,
  chunk,
  headerChunk,
  pngOfChunks,
  scanlines,
  withoutChecksum,
} from '../../../support/fixtures/png.ts';
import { BLUE, CLEAR, colorsOf, decode, GREEN, imageError, RED } from '../../../support/stills.ts';

const SIZE = { width: 8, height: 8 };
const PICTURE = { ...SIZE, colorType: 2, samples: (x, y) => [x * 30, y * 30, 7] };
const LINES = scanlines(PICTURE);
const LINE_BYTES = LINES.length / 8;
const THREE_COLORS = { ...SIZE, frames: [{ color: RED }, { color: GREEN }, { color: BLUE }] };

/** Stored without compression, so that a cut falls in a known row. */
const dataChunk = (lines) => chunk('IDAT', zlibSync(lines, { level: 0 }));
const stillOf = (lines, picture = PICTURE) => pngOfChunks([headerChunk(picture), dataChunk(lines), chunk('IEND')]);
const firstRows = (rows) => paint(8, 8, (x, y) => (y < rows ? [...PICTURE.samples(x, y), 255] : CLEAR));
const cornerColors = async (bytes) => (await allFrames(bytes)).map((frame) => colorAt(frame, 0, 0));

test.each([
  ['IHDR', 0],
  ['acTL', 1],
  ['IDAT', 3],
  ['fcTL', 4],
  ['fdAT', 5],
])('a wrong checksum on %s loses no frame, and gives a warning', async (type, at) => {
  const chunks = apngChunks(THREE_COLORS);
  chunks[at] = withoutChecksum(chunks[at]);
  expect(await cornerColors(pngOfChunks(chunks))).toEqual([RED, GREEN, BLUE]);
  expect((await openImage(pngOfChunks(chunks))).warnings).toEqual([expect.stringContaining(`${type} chunk fails`)]);
});

test('an APNG that ffmpeg wrote to a pipe has all of its frames, though it declares no number', async () => {
  const chunks = apngChunks(THREE_COLORS).with(1, chunk('acTL', [255, 255, 255, 255, 0, 0, 0, 0]));
  expect(await cornerColors(pngOfChunks(chunks))).toEqual([RED, GREEN, BLUE]);
  expect(await openImage(pngOfChunks(chunks))).toMatchObject({ loopCount: 0, warnings: [] });
});

test('a chunk that the picture can do without is left out if its checksum is wrong', async () => {
  const clearsCorner = withoutChecksum(chunk('tRNS', [0, 0, 0, 0, 0, 7]));
  const file = pngOfChunks([headerChunk(PICTURE), clearsCorner, dataChunk(LINES), chunk('IEND')]);
  expect(await decode(file)).toMatchObject(firstRows(8));
});

test.each([
  ['is cut inside its data', stillOf(LINES).subarray(0, -3 * LINE_BYTES), 5],
  ['is a row short', stillOf(LINES.subarray(0, -LINE_BYTES)), 7],
  ['has an unknown filter', stillOf(LINES.slice().fill(9, 3 * LINE_BYTES)), 3],
])('a picture that %s shows the rows that are there, with a warning', async (_, file, rows) => {
  const image = await openImage(file);
  expect(await image.frame(0)).toMatchObject(firstRows(rows));
  expect(await image.patch(0)).toMatchObject(firstRows(rows));
  expect([image.hasAlpha, image.warnings.length]).toEqual([true, 1]);
  expect((await feedByteByByte(file)).pictures).toEqual([firstRows(rows).data]);
});

test.each([
  ['is cut inside its last checksum', stillOf(LINES).subarray(0, -14)],
  ['ends in zeros', stillOf(LINES).fill(0, -12)],
])('a file that %s is whole, with a warning', async (_, file) => {
  const image = await openImage(file);
  expect(await image.frame(0)).toMatchObject(firstRows(8));
  expect([image.hasAlpha, image.warnings.length]).toEqual([false, 1]);
});

test('a file that is cut inside its first row is corrupt', async () => {
  await expect(openImage(stillOf(LINES).subarray(0, 55))).rejects.toEqual(imageError('corrupt', /breaks off/));
});

test('an interlaced picture that is cut is coarse but whole', async () => {
  const picture = { ...PICTURE, interlaced: true };
  const pixels = await decode(stillOf(scanlines(picture), picture).subarray(0, 100));
  expect(colorsOf(pixels)).not.toContainEqual(CLEAR);
  expect(colorAt(pixels, 5, 5)).toEqual([120, 120, 7, 255]);
});

test('an animation plays on after a short first frame, but not after a short later one', async () => {
  const short = zlibSync(scanlines({ ...SIZE, height: 7, samples: () => RED }));
  const chunks = apngChunks(THREE_COLORS);
  chunks[3] = chunk('IDAT', short);
  expect(await cornerColors(pngOfChunks(chunks))).toEqual([RED, GREEN, BLUE]);
  chunks[5] = chunk('fdAT', [0, 0, 0, 2], short);
  await expect(allFrames(pngOfChunks(chunks))).rejects.toEqual(imageError('corrupt', /frame 1/));
});
