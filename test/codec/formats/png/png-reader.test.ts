import { zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { blendOver } from '../../../../src/pixels/buffers/blit.ts';
import { orient } from '../../../../src/pixels/geometry/orient.ts';
import {
  allFrames,
  composite,
  createDecoder,
  feedByteByByte,
  forbidWasm,
  openHeld,
} from '../../../support/decoding.ts';
import { buildExif } from '../../../support/fixtures/exif.ts';
import { colorAt, paint, seededRandom } from '../../../support/fixtures/frames.ts';
import {
  apngChunks,
  buildApng,
  buildPng,
  CHANNELS,
  chunk,
  headerChunk,
  pngOfChunks,
  pngSamples,
  scanlines,
} from '../../../support/fixtures/png.ts';

const [RED, GREEN, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const SIZE = { width: 4, height: 4 };
const THREE_COLORS = { ...SIZE, frames: [{ color: RED }, { color: GREEN }, { color: BLUE }] };
const DEPTHS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };

const firstFrame = async (bytes, options?) => (await openImage(bytes, options)).frame(0);
const cornerColors = async (bytes) => (await allFrames(bytes)).map((frame) => colorAt(frame, 0, 0));

describe('pixels', () => {
  const kinds = Object.entries(DEPTHS).flatMap(([type, depths]) => depths.map((depth) => [Number(type), depth]));

  test.each(kinds)(
    'colour type %i with %i bits is read, interlaced or not, with its tRNS',
    async (colorType, depth) => {
      const random = seededRandom(colorType * 100 + depth);
      for (let round = 0; round < 10; round++) {
        const [width, height] = [1 + random(19), 1 + random(19)];
        const pixel = () => Array.from({ length: CHANNELS[colorType] }, () => random(2 ** depth));
        const stored = Array.from({ length: width * height }, pixel);
        const palette = Array.from({ length: 256 }, () => [random(256), random(256), random(256), random(256)]);
        const key = colorType < 3 && round > 3 ? stored[0] : undefined;
        const before = key
          ? [
              chunk(
                'tRNS',
                key.flatMap((sample) => [sample >> 8, sample & 255]),
              ),
            ]
          : [];
        if (colorType === 3) {
          before.push(
            chunk(
              'PLTE',
              palette.flatMap((color) => color.slice(0, 3)),
            ),
            chunk(
              'tRNS',
              palette.map((color) => color[3]),
            ),
          );
        }
        const samples = (x, y) => stored[y * width + x];
        const expected = paint(width, height, (x, y) => {
          if (colorType === 3) return palette[samples(x, y)[0]];
          const values = samples(x, y).map((sample) =>
            depth === 16 ? sample >> 8 : (sample * 255) / (2 ** depth - 1),
          );
          const alpha = colorType > 3 ? values.pop() : String(key) === String(samples(x, y)) ? 0 : 255;
          return [values[0], values[1] ?? values[0], values[2] ?? values[0], alpha];
        });
        const file = buildPng({
          width,
          height,
          colorType,
          depth,
          samples,
          before,
          interlaced: round % 2 === 1,
          firstFilter: round,
        });
        expect((await firstFrame(file)).data).toEqual(expected.data);
      }
    },
  );

  test('an index beyond the palette is opaque black', async () => {
    const file = buildPng({ ...SIZE, colorType: 3, samples: () => [9], before: [chunk('PLTE', [1, 2, 3])] });
    expect(await cornerColors(file)).toEqual([[0, 0, 0, 255]]);
  });

  test("Apple's premultiplied BGRA becomes straight RGBA", async () => {
    const file = buildPng({ ...SIZE, apple: true, samples: () => [10, 20, 40, 51] });
    expect(await cornerColors(file)).toEqual([[200, 100, 50, 51]]);
  });

  test('a still image is turned as its EXIF data says', async () => {
    const exif = chunk('eXIf', 'MM', [0, 42, 0, 0, 0, 8, 0, 1, 1, 18, 0, 3, 0, 0, 0, 1, 0, 6, 0, 0, 0, 0, 0, 0]);
    const frame = await firstFrame(buildPng({ width: 2, height: 1, samples: (x) => [RED, BLUE][x], before: [exif] }));
    expect(frame).toMatchObject(paint(1, 2, (_, y) => [RED, BLUE][y]));
  });

  test('the pixels are the same where WebAssembly is forbidden', async () => {
    for (const file of Object.values(pngSamples())) {
      const decoder = await createDecoder(file, forbidWasm);
      await decoder.load(file);
      expect(await composite(decoder)).toEqual((await allFrames(file)).map(({ data }) => data));
    }
  });

  test('images that decode at the same time keep their own pixels', async () => {
    const files = [RED, GREEN, BLUE].map((color) => buildPng({ ...SIZE, samples: () => color }));
    expect(await Promise.all(files.map(cornerColors))).toEqual([[RED], [GREEN], [BLUE]]);
  });
});

describe('animation', () => {
  test('a default image with no fcTL is not a frame', async () => {
    const file = buildApng({ ...SIZE, hidden: RED, frames: [{ color: GREEN }, { color: BLUE }] });
    expect(await cornerColors(file)).toEqual([GREEN, BLUE]);
  });

  test('delays are fractions of a second, where a denominator of 0 is 100', async () => {
    const frames = [
      [1, 8],
      [7, 0],
      [0, 1],
    ].map((delay) => ({ color: RED, delay }));
    const image = await openImage(buildApng({ ...SIZE, frames, plays: 3 }));
    expect(image.frames.map(({ storedDuration }) => storedDuration)).toEqual([125, 70, 0]);
    expect(image.loopCount).toBe(3);
  });

  test.each([
    ['stays', 0, GREEN],
    ['turns clear', 1, CLEAR],
    ['shows what it covered', 2, RED],
  ])('a frame %s when it is disposed of', async (_, dispose, left) => {
    const frames = [{ color: RED }, { width: 1, height: 1, color: GREEN, dispose }, { x: 3, width: 1, color: BLUE }];
    expect(await cornerColors(buildApng({ ...SIZE, frames }))).toEqual([RED, GREEN, left]);
  });

  test.each([false, true])('painting a frame equals blending its patch (interlaced: %s)', async (interlaced) => {
    const random = seededRandom(5);
    const noise = paint(20, 20, () => [random(256), random(256), random(256), [0, 255, random(256)][random(3)]]);
    const patch = { x: 1, y: 2, width: 17, height: 15, blend: 1, samples: (x, y) => colorAt(noise, y, x) };
    const frames = [{ samples: (x, y) => colorAt(noise, x, y) }, patch];
    const image = await openImage(buildApng({ width: 20, height: 20, frames, interlaced }));
    const expected = await image.frame(0);
    blendOver(expected, await image.patch(1), 1, 2);
    expect((await image.frame(1)).data).toEqual(expected.data);
  });

  test.each([0, 100])('a palette colour with alpha %i is blended over the frame before', async (alpha) => {
    const indexed = { ...SIZE, colorType: 3, blend: 1 };
    const frames = [
      { ...indexed, color: [0] },
      { ...indexed, samples: (x) => [x % 3] },
    ];
    const palette = [chunk('PLTE', [255, 0, 0, 0, 255, 0, 0, 0, 255]), chunk('tRNS', [255, alpha])];
    const file = pngOfChunks([headerChunk(indexed), ...palette, ...apngChunks({ ...SIZE, frames }).slice(1)]);
    expect((await allFrames(file))[1]).toMatchObject(
      paint(4, 4, (x) => [RED, [255 - alpha, alpha, 0, 255], BLUE][x % 3]),
    );
  });

  test('a chunk out of sequence ends the animation with a warning', async () => {
    const chunks = apngChunks(THREE_COLORS);
    const image = await openImage(pngOfChunks([...chunks.slice(0, 4), ...chunks.slice(6)]));
    expect(image.frameCount).toBe(1);
    expect(image.warnings).toEqual([expect.stringContaining('out of sequence')]);
  });

  test('the default image shows if no frame can', async () => {
    const file = buildApng({ ...SIZE, hidden: RED, frames: [{ color: GREEN, x: 1 }] });
    expect(await cornerColors(file)).toEqual([RED]);
    expect((await openImage(file)).warnings).toEqual([expect.stringContaining('outside the image')]);
  });

  test('frame data before the default image is corrupt', async () => {
    const chunks = apngChunks({ ...THREE_COLORS, hidden: RED }).filter((_, at) => at !== 2);
    await expect(openImage(pngOfChunks(chunks))).rejects.toMatchObject({ code: 'corrupt' });
  });

  test.each([2, 3, 4, 5, 6, 7, 8])('orientation %i turns every frame and its rectangle', async (orientation) => {
    const frames = [
      { samples: (x, y) => [x * 30, y * 50, 0, 255] },
      { x: 1, y: 0, width: 3, height: 2, color: [0, 0, 255, 99], blend: 1, dispose: 1 },
      { x: 4, y: 2, width: 1, height: 2, color: GREEN, dispose: 2 },
      { x: 5, y: 1, width: 2, height: 1, color: CLEAR },
    ];
    const [header, ...rest] = apngChunks({ width: 7, height: 5, frames });
    const turned = await allFrames(pngOfChunks([header, chunk('eXIf', buildExif(orientation)), ...rest]));
    const stored = await allFrames(pngOfChunks([header, ...rest]));
    expect(turned).toMatchObject(stored.map((frame) => orient(frame, orientation)));
  });

  test('an orientation after the first pixels is ignored, as in Chromium', async () => {
    const chunks = apngChunks({ ...THREE_COLORS, width: 7 });
    chunks.splice(4, 0, chunk('eXIf', buildExif(6)));
    expect((await openImage(pngOfChunks(chunks))).width).toBe(7);
  });
});

describe('while it arrives', () => {
  test('fed a byte at a time, each frame is reported when the next chunk begins', async () => {
    const chunks = apngChunks(THREE_COLORS);
    const { reportedAt, warnings } = await feedByteByByte(pngOfChunks(chunks));
    expect(reportedAt).toEqual([4, 6, 8].map((count) => pngOfChunks(chunks.slice(0, count)).length + 8));
    expect(warnings).toEqual([]);
  });

  test('a file cut at any length gives good frames with a warning, or a corrupt error', async () => {
    const file = buildApng(THREE_COLORS);
    for (let length = 8; length < file.length; length++) {
      const image = await openImage(file.subarray(0, length)).catch((error) => void expect(error.code).toBe('corrupt'));
      if (!image) continue;
      expect(image.warnings).toHaveLength(1);
      expect(await cornerColors(file.subarray(0, length))).toEqual([RED, GREEN, BLUE].slice(0, image.frameCount));
    }
    expect(await cornerColors(file.subarray(0, -12))).toHaveLength(3);
  });

  const random = seededRandom(6);
  const noise = paint(32, 32, () => [random(4), random(4), random(4), 255]);
  const picture = { width: 32, height: 32, samples: (x, y) => colorAt(noise, x, y) };

  test('the preview has the rows that have arrived, and nothing below', async () => {
    const file = buildPng(picture);
    const { data } = await (await openHeld(file, file.length >> 1)).image.preview();
    const rows = data.findLastIndex((value) => value === 255) / (32 * 4);
    expect(rows).toBeGreaterThan(8);
    expect(rows).toBeLessThan(24);
    expect(data).toEqual(noise.data.slice().fill(0, Math.ceil(rows) * 32 * 4));
  });

  test('the preview of an interlaced image is coarse but whole', async () => {
    const file = buildPng({ ...picture, interlaced: true });
    const preview = await (await openHeld(file, file.length >> 2)).image.preview();
    expect(preview.data.filter((value) => value === 255)).toHaveLength(32 * 32);
    expect(colorAt(preview, 25, 25)).toEqual(colorAt(noise, 24, 24));
  });

  test('the preview never shows a default image that is not a frame', async () => {
    const chunks = apngChunks({ ...THREE_COLORS, hidden: RED });
    const { image } = await openHeld(pngOfChunks(chunks), pngOfChunks(chunks.slice(0, 3)).length - 1);
    expect(colorAt(await image.preview(), 0, 0)).toEqual(CLEAR);
  });
});

describe('metadata and limits', () => {
  const withChunks = (...before) => buildPng({ ...SIZE, samples: () => RED, before });
  const zipped = (text) => zlibSync(new TextEncoder().encode(text));

  test('comments, the profile and XMP are read from every kind of chunk', async () => {
    const { metadata } = await openImage(
      withChunks(
        chunk('tEXt', 'Comment\0caf', [0xe9]),
        chunk('tEXt', 'Software\0not a comment'),
        chunk('zTXt', 'Comment\0\0', zipped('two')),
        chunk('iTXt', 'Comment\0\x01\0ja\0注釈\0', zipped('三')),
        chunk('iTXt', 'XML:com.adobe.xmp\0\0\0\0\0<x/>'),
        chunk('iCCP', 'name\0\0', zlibSync(Uint8Array.of(1, 2, 3))),
      ),
    );
    expect(metadata).toEqual({ comment: 'café\ntwo\n三', xmp: '<x/>', icc: Uint8Array.of(1, 2, 3) });
  });

  test('metadata that inflates hugely is left out, or refused where it passes the limit', async () => {
    const file = withChunks(chunk('iCCP', 'name\0\0', zlibSync(new Uint8Array(2 ** 24 + 1), { level: 1 })));
    expect(await openImage(file)).toMatchObject({ metadata: {}, warnings: [expect.stringContaining('left out')] });
    await expect(openImage(file, { limits: { maxBytes: 2 ** 20 } })).rejects.toMatchObject({ code: 'limit' });
  });

  test('data beyond the last scanline is ignored', async () => {
    const lines = new Uint8Array(2 ** 20);
    lines.set(scanlines({ ...SIZE, samples: () => RED }));
    expect(await cornerColors(pngOfChunks([headerChunk(SIZE), chunk('IDAT', zlibSync(lines)), chunk('IEND')]))).toEqual(
      [RED],
    );
  });

  test.each([
    ['too many pixels', { width: 10_000, height: 10_000 }, {}, 'limit'],
    ['more inflated bytes than allowed', { width: 1000, height: 1000 }, { maxBytes: 10_000 }, 'limit'],
    ['more pixels than its data holds', { width: 100, height: 100 }, {}, 'corrupt'],
    ['a depth that does not exist', { ...SIZE, depth: 3 }, {}, 'corrupt'],
    ['indexes but no palette', { ...SIZE, colorType: 3 }, {}, 'corrupt'],
  ])('a file that declares %s is refused', async (_, header, limits, code) => {
    const file = pngOfChunks([headerChunk(header), chunk('IDAT', zlibSync(new Uint8Array(99))), chunk('IEND')]);
    await expect(firstFrame(file, { limits })).rejects.toMatchObject({ code });
  });
});
