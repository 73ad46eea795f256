import sharp from 'sharp';
import { expect, test } from 'vitest';
import { encodeImage, openImage } from '../../../../src/codec/index.ts';
import { flip, ImageFrames, quantize, resize, rotate } from '../../../../src/edit/index.ts';
import { buildTiff } from '../../../support/fixtures/tiff.ts';

const page = (width, height, fields) => ({ width, height, chunks: [Array(width * height).fill(200)], ...fields });
const FAX = { xResolution: 204, yResolution: 98 };
const fax = buildTiff(page(6, 4, FAX));
const document = buildTiff([
  page(6, 4, FAX),
  page(3, 5, { xResolution: 118, yResolution: 118, resolutionUnit: 3 }),
  page(2, 4, { ...FAX, orientation: 6 }),
]);
const PAGES = ['6×4 at 204×98 in 2', '3×5 at 118×118 in 3', '4×2 at 98×204 in 2'];

/** Each page's size, resolution and unit, read from the fields of a little-endian file. */
function pagesOf(bytes) {
  const view = new DataView(bytes.buffer);
  const u32 = (at) => view.getUint32(at, true);
  const pages = [];
  for (let start = u32(4); start !== 0;) {
    const count = view.getUint16(start, true);
    const entries = Array.from({ length: count }, (_, at) => start + 2 + at * 12);
    const value = (tag) => u32(entries.find((at) => view.getUint16(at, true) === tag) + 8);
    const fraction = (tag) => u32(value(tag)) / u32(value(tag) + 4);
    pages.push(`${value(256)}×${value(257)} at ${fraction(282)}×${fraction(283)} in ${value(296)}`);
    start = u32(start + 2 + count * 12);
  }
  return pages;
}

test('each page of a TIFF keeps its size and its resolution', async () => {
  const file = await encodeImage(await openImage(document), { format: 'tiff' });
  expect(pagesOf(file)).toEqual(PAGES);
  expect(await sharp(file, { page: 1 }).metadata()).toMatchObject({ width: 3, height: 5, resolutionUnit: 'cm' });
  expect([...new Set(await sharp(file, { page: 1 }).removeAlpha().raw().toBuffer())]).toEqual([200]);
});

test('so it does in a list, which can reorder, join and edit them', async () => {
  const list = await ImageFrames.load(document);
  const pagesAfter = async (frames) => pagesOf(await frames.encode({ format: 'tiff' }));
  expect(await pagesAfter(list.reverse())).toEqual(PAGES.toReversed());
  expect(await pagesAfter(list.map((frame) => quantize(frame)))).toEqual(PAGES);
  const turned = (await ImageFrames.load(fax)).map((frame) => rotate(frame, 90));
  expect(await pagesAfter(turned)).toEqual(['4×6 at 98×204 in 2']);
  await list.add(fax);
  expect(await pagesAfter(list)).toEqual([...PAGES, PAGES[0]]);
  // A smaller page is drawn over the one before.
  await list.add(buildTiff(page(2, 2, FAX)));
  expect((await pagesAfter(list)).at(-1)).toBe(PAGES[0]);
});

test('a page that is taken out of a list is no larger than itself', async () => {
  const list = await ImageFrames.load(document);
  expect(await list.at(1)).toMatchObject({ width: 3, height: 5 });
  const png = await list.slice(1, 2).encode({ format: 'png' });
  expect(await sharp(png).metadata()).toMatchObject({ width: 3, height: 5, hasAlpha: false });
});

test.each([
  ['made square', (frame) => resize(frame, { width: 6, height: 25 }), '6×25 at 204×204 in 2'],
  ['halved', (frame) => resize(frame, { width: 3 }), '3×6 at 102×49 in 2'],
  ['flipped', (frame) => flip(frame, 'vertical'), '6×12 at 204×98 in 2'],
  ['copied', (frame) => ({ ...frame, data: frame.data.slice() }), '6×12 at 204×98 in 2'],
])('a fax that is %s has the resolution that keeps its shape', async (_, edit, expected) => {
  const list = await ImageFrames.load(buildTiff(page(6, 12, FAX)));
  expect(pagesOf(await list.map(edit).encode({ format: 'tiff' }))).toEqual([expected]);
});

test('what an edit puts beside a page is not cut off', async () => {
  const flipped = (await ImageFrames.load(document)).map((frame) => flip(frame, 'horizontal'));
  expect(pagesOf(await flipped.encode({ format: 'tiff' }))[1]).toBe('6×5 at 118×118 in 3');
});

test.each([
  ['png', (bytes) => bytes.indexOf('pHYs') + 4, '00001f5f00000f1201'],
  ['jpeg', (bytes) => bytes.indexOf('JFIF') + 7, '0100cc0062'],
  ['bmp', () => 38, '5f1f0000120f0000'],
])('a fax keeps its resolution as %s', async (format, find, fields) => {
  const bytes = Buffer.from(await encodeImage(await openImage(fax), { format }));
  expect(bytes.toString('hex', find(bytes), find(bytes) + fields.length / 2)).toBe(fields);
});
