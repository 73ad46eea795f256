import { zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { lzwEncode } from '../../../../src/codec/parts/lzw/lzw-encode.ts';
import { allFrames, openHeld } from '../../../support/decoding.ts';
import { paint } from '../../../support/fixtures/frames.ts';
import { GRADIENT } from '../../../support/fixtures/stills.ts';
import { buildTiff, faxPages, isFaxBlack, tiffSamples } from '../../../support/fixtures/tiff.ts';
import { decodeWithSharp, sharpOf } from '../../../support/sharp.ts';
import {
  BLUE,
  CLEAR,
  colorsOf,
  decode,
  decodeColors,
  distance,
  gray,
  imageError,
  RED,
} from '../../../support/stills.ts';

const row = (width, bytes, fields = {}) => ({ width, height: 1, chunks: [bytes], ...fields });
const RGB = { samples: 3, photometric: 2 };
const RGBA = { samples: 4, photometric: 2 };
const floats = (Kind, ...values) => new Uint8Array(Kind.from(values).buffer);

describe('what libtiff writes', () => {
  test.each([
    { compression: 'none' },
    { compression: 'packbits' },
    { compression: 'lzw', predictor: 'horizontal' },
    { compression: 'deflate', predictor: 'none', tile: true, tileWidth: 16, tileHeight: 16 },
    { compression: 'lzw', bigtiff: true },
  ])('is read exactly with %o', async (options) => {
    expect(distance(await decode(await sharpOf(GRADIENT).tiff(options).toBuffer()), GRADIENT)).toBe(0);
  });

  test('is read at 16 bits with a predictor', async () => {
    const bytes = await sharpOf(GRADIENT).toColourspace('rgb16').tiff({ compression: 'lzw' }).toBuffer();
    expect(distance(await decode(bytes), GRADIENT)).toBeLessThanOrEqual(1);
  });

  test.each([{ quality: 70 }, { quality: 95 }, { tile: true, tileWidth: 16, tileHeight: 16 }])(
    'is read as libtiff reads it in JPEG with %o',
    async (options) => {
      const bytes = await sharpOf(GRADIENT)
        .removeAlpha()
        .tiff({ compression: 'jpeg', ...options })
        .toBuffer();
      expect(distance(await decode(bytes), await decodeWithSharp(bytes))).toBeLessThanOrEqual(3);
    },
  );
});

test.each([
  ['one bit, where zero is white', row(2, [0x40], { bits: 1, photometric: 0 }), [gray(255), gray(0)]],
  ['four bits', row(3, [0x0f, 0x80], { bits: 4 }), [gray(0), gray(255), gray(136)]],
  ['twelve bits', row(2, [0xff, 0xf4, 0x00], { bits: 12 }), [gray(255), gray(64)]],
  ['thirty-two bits', row(1, [1, 2, 0x40, 0x40], { bits: 32 }), [gray(64)]],
  ['signed samples', row(2, [0x80, 0x7f], { sampleFormat: 2 }), [gray(0), gray(255)]],
  ['half floats', row(2, [0, 0x34, 0, 0xbc], { bits: 16, sampleFormat: 3 }), [gray(64), gray(0)]],
  ['floats', row(2, floats(Float32Array, 0.25, 7), { bits: 32, sampleFormat: 3 }), [gray(64), gray(255)]],
  ['doubles', row(1, floats(Float64Array, 0.25), { bits: 64, sampleFormat: 3 }), [gray(64)]],
  [
    'the floating-point predictor',
    row(2, zlibSync(Uint8Array.of(0x3e, 1, 0x41, 0, 0x80, 0, 0, 0)), {
      bits: 32,
      sampleFormat: 3,
      compression: 8,
      predictor: 3,
    }),
    [gray(64), gray(255)],
  ],
  ['a palette', row(2, [0x40], { bits: 1, photometric: 3, colorMap: [65535, 0, 0, 0, 0, 65535] }), [RED, BLUE]],
  [
    'a palette of 8-bit levels',
    row(2, [0x40], { bits: 1, photometric: 3, colorMap: [255, 0, 0, 0, 0, 255] }),
    [RED, BLUE],
  ],
  ['grey with alpha', row(1, [9, 99], { samples: 2, extraSamples: 2 }), [[9, 9, 9, 99]]],
  ['premultiplied alpha', row(1, [10, 20, 51, 51], { ...RGBA, extraSamples: 1 }), [[50, 100, 255, 51]]],
  ['alpha that lacks its tag', row(1, [1, 2, 3, 4], RGBA), [[1, 2, 3, 4]]],
  ['an extra sample that is not alpha', row(1, [1, 2, 3, 4], { ...RGBA, extraSamples: 0 }), [[1, 2, 3, 255]]],
  ['CMYK', row(1, [255, 0, 51, 51], { samples: 4, photometric: 5 }), [[0, 204, 163, 255]]],
  ['Lab', row(2, [255, 0, 0, 138, 81, 70], { samples: 3, photometric: 8 }), [gray(255), [255, 0, 0, 255]]],
  [
    'subsampled YCbCr',
    row(3, [10, 20, 128, 128, 76, 0, 85, 255], { samples: 3, photometric: 6, subsampling: [2, 1] }),
    [gray(10), gray(20), [254, 0, 0, 255]],
  ],
  [
    'separate planes',
    {
      width: 2,
      height: 1,
      ...RGB,
      planar: 2,
      chunks: [
        [255, 0],
        [0, 0],
        [0, 255],
      ],
    },
    [RED, BLUE],
  ],
  ['the lowest bit first', row(1, [0x01], { fillOrder: 2 }), [gray(128)]],
  ['no colour model', row(1, [255, 0, 0], { samples: 3, photometric: undefined }), [RED]],
  [
    'old-style LZW',
    row(1, lzwEncode(Uint8Array.of(7), { variant: 'gif', minCodeSize: 8 }), { compression: 5 }),
    [gray(7)],
  ],
  ['Deflate that holds too much', row(1, zlibSync(new Uint8Array(1e6).fill(7)), { compression: 8 }), [gray(7)]],
])('a page with %s is read', async (_, page, colors) => {
  const image = await openImage(buildTiff(page));
  expect(colorsOf(await image.frame(0))).toEqual(colors);
  expect(image.warnings).toEqual([]);
});

test('wide samples follow the byte order of the file', async () => {
  const page = row(1, [0x20, 0xe0], { bits: 16 });
  expect(await decodeColors(buildTiff(page, { order: 'big' }))).toEqual([gray(33)]);
  expect(await decodeColors(buildTiff(page))).toEqual([gray(223)]);
});

test('a page is turned upright', async () => {
  const frame = await decode(buildTiff(row(2, [1, 2], { orientation: 8 })));
  expect([frame.width, colorsOf(frame)]).toEqual([1, [gray(2), gray(1)]]);
});

describe.each([
  ['left out', undefined],
  ['zero', [0, 0]],
  ['too few', [1]],
])('strip lengths that are %s', (_, lengths) => {
  test.each([
    ['plain', 1, (bytes) => bytes],
    ['LZW', 5, (bytes) => lzwEncode(bytes, { variant: 'tiff' })],
    ['Deflate', 8, zlibSync],
    ['PackBits', 32773, (bytes) => [0, ...bytes]],
  ])('lose no %s data, and give a warning', async (_, compression, pack) => {
    const chunks = [7, 9].map((level) => pack(Uint8Array.of(level)));
    const stated = lengths?.map((isStated, at) => isStated && chunks[at].length);
    const page = { width: 1, height: 2, rowsPerStrip: 1, compression, chunks, lengths: stated };
    const image = await openImage(buildTiff([page, page]));
    for (const index of [0, 1]) expect(colorsOf(await image.frame(index))).toEqual([gray(7), gray(9)]);
    expect([image.hasAlpha, image.warnings]).toEqual([false, [expect.stringContaining('how long')]]);
  });
});

describe('fax', () => {
  const wanted = paint(150, 9, (x, y) => gray(isFaxBlack(x, y) ? 0 : 255));

  test.each(Object.entries(faxPages()))('%s is read exactly', async (_, page) => {
    expect(distance(await decode(buildTiff(page)), wanted)).toBe(0);
  });

  test('every code for a run is known', async () => {
    const lengths = [...Array(64).keys(), ...Array.from({ length: 42 }, (_, index) => 64 * (index + 1))];
    // Blank rows between keep the runs from being coded against one another.
    const runs = paint(5400, lengths.length * 2, (x, y) =>
      gray(y % 2 && Math.floor(x / lengths[y >> 1]) === 1 ? 0 : 255),
    );
    const bytes = await sharpOf(runs)
      .removeAlpha()
      .toColourspace('b-w')
      .tiff({ compression: 'ccittfax4', bitdepth: 1, miniswhite: true })
      .toBuffer();
    expect(distance(await decode(bytes), runs)).toBe(0);
  });

  const LINE_CODE = '000000000001';
  test.each([
    ['without its first end-of-line code', 'group3', (bits) => bits.replace(/^0+1/, '')],
    ['without its first end-of-line code, in two dimensions', 'group3In2d', (bits) => bits.replace(/^0+1/, '')],
    ['without its first end-of-line code and tag', 'group3In2d', (bits) => bits.replace(/^0+11/, '')],
    ['with noise before its first end-of-line code', 'group3', (bits) => `10110${bits}`],
    [
      'with end-of-line codes only at its end',
      'group3',
      (bits) => bits.replaceAll(LINE_CODE, '') + LINE_CODE.repeat(6),
    ],
  ])('a page %s is read exactly', async (_, name, change) => {
    const page = faxPages()[name];
    const bits = change(Array.from(page.chunks[0], (byte: number) => byte.toString(2).padStart(8, '0')).join(''));
    const chunks = [bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2))];
    expect(distance(await decode(buildTiff({ ...page, chunks })), wanted)).toBe(0);
  });

  test('line noise spoils one row', async () => {
    const page = faxPages().group3;
    page.chunks[0].fill(0xff, 5, 7);
    expect((await decodeColors(buildTiff(page))).slice(150 * 2)).toEqual(colorsOf(wanted).slice(150 * 2));
  });
});

describe('pages', () => {
  const [one, two] = [row(1, [1]), row(1, [2])];
  const levels = async (bytes) => (await allFrames(bytes)).map(({ data }) => data[0]);

  test('of differing sizes each stand alone on a canvas that fits them all', async () => {
    const image = await openImage(buildTiff([row(2, [1, 2]), { width: 1, height: 2, chunks: [[3, 4]] }]));
    expect([image.width, image.height, image.hasAlpha]).toEqual([2, 2, true]);
    expect(colorsOf(await image.frame(0))).toEqual([gray(1), gray(2), CLEAR, CLEAR]);
    expect(colorsOf(await image.frame(1))).toEqual([gray(3), CLEAR, gray(4), CLEAR]);
  });

  test('are decoded only when asked for', async () => {
    const image = await openImage(buildTiff([row(1, [255, 255, 255], { compression: 5 }), two]));
    expect(colorsOf(await image.frame(1))).toEqual([gray(2)]);
    await expect(image.frame(0)).rejects.toEqual(imageError('corrupt', /page 0/));
  });

  test('that form a loop are shown once', async () => {
    const bytes = buildTiff([one, two], { lastNext: 8 });
    expect(await levels(bytes)).toEqual([1, 2]);
    expect((await openImage(bytes)).warnings).toEqual([expect.stringMatching(/loop/)]);
  });

  test('that are thumbnails are not frames', async () => {
    expect(await levels(buildTiff([{ ...one, subfileType: 1 }, two]))).toEqual([2]);
    expect(await levels(buildTiff({ ...one, subfileType: 1 }))).toEqual([1]);
  });

  test('that cannot be read leave the others playing', async () => {
    const bytes = buildTiff([one, { ...one, compression: 50000 }, two], { lastNext: 9999 });
    expect(await levels(bytes)).toEqual([1, 2]);
    expect((await openImage(bytes)).warnings).toEqual([
      expect.stringMatching(/Zstandard/),
      expect.stringMatching(/ends/),
    ]);
  });

  test('that are cut off leave the earlier ones playing', async () => {
    expect(await levels(buildTiff([one, two]).subarray(0, -1))).toEqual([1]);
  });

  test('count against the limit on frames', async () => {
    await expect(openImage(buildTiff([one, two]), { limits: { maxFrames: 1 } })).rejects.toEqual(imageError('limit'));
  });
});

test('part of a page shows its first rows', async () => {
  const bytes = buildTiff({ width: 1, height: 3, chunks: [[1, 2, 3]] });
  const { image } = await openHeld(bytes, bytes.length - 1);
  expect(colorsOf(await image.preview())).toEqual([gray(1), gray(2), CLEAR]);
  image.close();
  const cut = await openImage(bytes.subarray(0, -1));
  expect(colorsOf(await cut.frame(0))).toEqual([gray(1), gray(2), CLEAR]);
  expect(cut.warnings[0]).toMatch(/breaks off/);
});

test('tiles are cut at the edge of the page', async () => {
  expect(await decodeColors(tiffSamples().tiles)).toEqual([0, 5, 0, 10, 15, 10].map(gray));
});

test('a pointer to EXIF data that is gone does no harm', async () => {
  expect(await decodeColors(buildTiff(row(1, [7], { exifDirectory: 9999 })))).toEqual([gray(7)]);
});

test.each([
  ['limit', /100000×100000/, { width: 1e5, height: 1e5 }],
  ['limit', /inflates/, { tileWidth: 2 ** 30, tileHeight: 16 }],
  ['unsupported', /old-style JPEG/, { compression: 6 }],
  ['unsupported', /photometric 32803/, { photometric: 32803 }],
  ['corrupt', /palette/, { photometric: 3 }],
  ['corrupt', /size/, { width: 0 }],
])('opening fails with %s, saying %s', async (code, message, fields) => {
  await expect(openImage(buildTiff(row(1, [7], fields)))).rejects.toEqual(imageError(code, message));
});
