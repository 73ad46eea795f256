import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { encodeImage } from '../../../src/codec/encode/encode-image.ts';
import { openImage } from '../../../src/codec/index.ts';
import { allFrames } from '../../support/decoding.ts';
import { colorAt, paint, seededRandom } from '../../support/fixtures/frames.ts';
import { GRADIENT } from '../../support/fixtures/stills.ts';
import { decodeWithSharp, sharpOf } from '../../support/sharp.ts';
import { CLEAR, decode, decodeColors, distance, RED } from '../../support/stills.ts';

function noise(width, height, seed = 1, isOpaque = false) {
  const random = seededRandom(seed);
  return paint(width, height, () => [random(256), random(256), random(256), isOpaque ? 255 : 1 + random(255)]);
}

const WAVES = paint(160, 120, (x, y) => [128 + 100 * Math.sin(x / 5), 128 + 100 * Math.cos((x * y) / 300), y * 2, 255]);

describe.each(['tiff', 'jp2', 'bmp', 'ico'])('%s', (format) => {
  test('keeps any pixels exactly', async () => {
    const side = fc.integer({ min: 1, max: 80 });
    const roundTrip = async (...recipe) =>
      distance(await decode(await encodeImage(noise(...recipe), { format })), noise(...recipe));
    const property = fc.asyncProperty(
      side,
      side,
      fc.nat(),
      fc.boolean(),
      async (...recipe) => (await roundTrip(...recipe)) === 0,
    );
    await fc.assert(property, { seed: 1, numRuns: 12, examples: [[1, 1, 1, false]] });
  });

  test('keeps a clear picture clear', async () => {
    expect(
      await decodeColors(
        await encodeImage(
          paint(2, 1, () => CLEAR),
          { format },
        ),
      ),
    ).toEqual([CLEAR, CLEAR]);
  });
});

describe('TIFF', () => {
  test.each([
    ['noise', noise(300, 150)],
    ['a smooth picture', WAVES],
  ])('of %s is read by libtiff', async (_, pixels) => {
    expect(distance(await decodeWithSharp(await encodeImage(pixels, { format: 'tiff' })), pixels)).toBe(0);
  });

  test('has a page for each frame', async () => {
    const pages = [noise(9, 5, 1, true), noise(9, 5, 2), noise(4, 7, 3)];
    const bytes = await encodeImage(pages, { format: 'tiff' });
    expect(await allFrames(bytes)).toHaveLength(3);
    for (const [page, pixels] of pages.entries())
      expect(distance(await decodeWithSharp(bytes, { page }), pixels)).toBe(0);
  });

  test('of a smooth picture is much smaller than its pixels', async () => {
    const ramp = paint(256, 256, (x, y) => [x, y, x + y, 255]);
    expect((await encodeImage(ramp, { format: 'tiff' })).length).toBeLessThan(ramp.data.length / 20);
  });
});

describe.each(['jpeg', 'jp2'])('lossy %s', (format) => {
  test('is larger and closer at a higher quality', async () => {
    const [low, high] = await Promise.all([0.2, 1].map((quality) => encodeImage(WAVES, { format, quality })));
    expect(low.length).toBeLessThan(high.length / 3);
    expect(distance(await decode(high), WAVES)).toBeLessThan(8);
    expect(distance(await decode(low), WAVES)).toBeGreaterThan(8);
  });

  test('is still a picture when tiny and at the lowest quality', async () => {
    const [color] = await decodeColors(
      await encodeImage(
        paint(1, 1, () => RED),
        { format, quality: 0 },
      ),
    );
    expect(color[0] - color[1]).toBeGreaterThan(150);
  });
});

test.each(['default', 'fast'])(
  'JPEG at %s speed is read by libjpeg, with alpha flattened onto white',
  async (speed) => {
    const bytes = await encodeImage(
      paint(32, 8, (x) => [0, 0, 0, x < 16 ? 0 : 204]),
      { format: 'jpeg', speed },
    );
    const pixels = await decodeWithSharp(bytes);
    expect([colorAt(pixels, 0, 0), colorAt(pixels, 31, 0)]).toEqual([
      [255, 255, 255, 255],
      [51, 51, 51, 255],
    ]);
    expect((await sharp(bytes).metadata()).isProgressive).toBe(speed === 'default');
    expect(globalThis.ImageData).toBeUndefined();
  },
);

test.each([
  ['ico', [16, 100, 33]],
  ['icns', [16, 32, 48, 128, 64]],
])('%s holds each frame as one size', async (format, sides) => {
  const pictures = sides.map((side) => noise(side, side));
  const bytes = await encodeImage(pictures, { format });
  expect((await openImage(bytes)).width).toBe(Math.max(...sides));
  for (const [picture, pixels] of pictures.entries())
    expect(distance(await decode(bytes, { picture }), pixels)).toBe(0);
});

describe('metadata', async () => {
  const tagged = sharpOf(GRADIENT)
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Make: 'Maker' }, IFD2: { LensModel: 'A lens' } });
  const photo = await openImage(await tagged.jpeg().toBuffer());
  const metadata = { ...photo.metadata, comment: 'Größe\n大きさ', xmp: '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>' };
  const written = async (format, given) =>
    (await openImage(await encodeImage(GRADIENT, { format, metadata: given }))).metadata;

  test.each(['jpeg', 'jp2', 'tiff'])('is kept by %s', async (format) => {
    const { exif, ...rest } = await written(format, metadata);
    expect(rest).toEqual({ ...metadata, exif: undefined });
    expect(Buffer.from(exif).toString('latin1')).toMatch(/^(II|MM).*Maker.*A lens/s);
    expect(await written(format, undefined)).toEqual({});
  });

  test.each(['jpeg', 'tiff'])(
    'in %s is found by libvips, and does not turn the picture a second time',
    async (format) => {
      const found = await sharp(await encodeImage(photo, { format, metadata })).metadata();
      expect([found.width, found.height, found.orientation]).toEqual([13, 21, 1]);
      expect([new Uint8Array(found.icc), found.xmp.toString()]).toEqual([metadata.icc, metadata.xmp]);
    },
  );

  test.each(['jpeg', 'bmp'])('of a long profile is kept by %s', async (format) => {
    const icc = new Uint8Array(noise(200, 200).data);
    expect(Buffer.from((await written(format, { icc })).icc).equals(icc)).toBe(true);
  });

  test('of a CMYK profile is left out, since the pixels are RGB', async () => {
    expect(await written('jpeg', { icc: Buffer.from('CMYK'.padStart(20).padEnd(128)) })).toEqual({});
  });
});

test.each([
  ['jpeg', /one picture/, [GRADIENT, GRADIENT]],
  ['jp2', /one picture/, [GRADIENT, GRADIENT]],
  ['bmp', /one picture/, [GRADIENT, GRADIENT]],
  ['jpeg', /65500 pixels a side/, noise(65_501, 1)],
  ['jpeg', /metadata.comment/, GRADIENT, { comment: 'x'.repeat(70_000) }],
  ['jp2', /metadata.comment/, GRADIENT, { comment: 'x'.repeat(70_000) }],
  ['tiff', /metadata.exif/, GRADIENT, { exif: Uint8Array.of(1, 2, 3) }],
  ['ico', /256 pixels a side/, noise(257, 1)],
  ['ico', /each size/, [GRADIENT, GRADIENT]],
  ['icns', /squares/, GRADIENT],
])('%s refuses what it cannot hold, saying %s', async (format, message, input, metadata = undefined) => {
  const error = await encodeImage(input, { format, metadata }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RangeError);
  expect(error.message).toMatch(message);
});
