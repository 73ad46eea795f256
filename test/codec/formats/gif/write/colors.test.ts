import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { GifPalette } from '../../../../../src/codec/formats/gif/write/gif-palette.ts';
import { servesFrame } from '../../../../../src/codec/formats/gif/write/palette-check.ts';
import { resolveSettings } from '../../../../../src/codec/formats/gif/write/settings.ts';
import { createEncoder, encodeImage, parseGif } from '../../../../../src/codec/index.ts';
import { expandIndexed } from '../../../../../src/pixels/buffers/indexed.ts';
import { quantize } from '../../../../../src/pixels/palette/quantize.ts';
import { colorAt, paint } from '../../../../support/fixtures/frames.ts';
import { animate, footage, within } from '../../../../support/fixtures/scenes.ts';
import { decodeWithSharp, framesWithSharp } from '../../../../support/sharp.ts';

const gif = (frames, options = {}) => encodeImage(frames, { format: 'gif', ...options });
const shown = async (frames, options) => framesWithSharp(await gif(frames, options));
const errorsOf = (frame, source) => Array.from(frame.data, (value, at) => value - source.data[at]);
const meanSquare = (values) => values.reduce((sum, value) => sum + value * value, 0) / values.length;

describe('flat areas beside a colour picker', () => {
  const PANELS = [
    [255, 255, 255, 255],
    [0xf3, 0xf4, 0xf6, 255],
    [0x1e, 0x1e, 0x1e, 255],
    [0x12, 0x12, 0x12, 255],
  ];
  /** The panels move, off any grid, and swap their colours. */
  const panelAt = (x, y, frame) => (x >= 101 - frame * 3 ? PANELS[(Math.floor(y / 25) + (frame >> 1)) % 4] : undefined);
  const frames = animate(
    3,
    160,
    100,
    (x, y, frame) => panelAt(x, y, frame) ?? [x * 2.5, y * 2.5, (x + frame) * y * 0.03, 255],
  );

  function countWrong(picture, frame) {
    let wrong = 0;
    for (let at = 0; at < 16_000; at++) {
      const panel = panelAt(at % 160, Math.floor(at / 160), frame);
      if (panel?.some((value, channel) => picture.data[at * 4 + channel] !== value)) wrong++;
    }
    return wrong;
  }

  test.each([
    {},
    { speed: 'fast' },
    { quality: 0 },
    { quality: 0.3, speed: 'fast', optimize: false },
    { lossless: true },
    { lossless: true, dither: 'ordered', palette: 'local' },
    { palette: 'global' },
    { palette: 'global', quality: 0.2, dither: 'ordered', colors: 16 },
    { colors: 32, dither: 'diffusion' },
    { colors: 6 },
  ])('keep their exact colours in a GIF, with %j', async (options) => {
    expect((await shown(frames, options)).map(countWrong)).toEqual([0, 0, 0]);
  });

  test.each([
    { colors: 256, dither: 'none' },
    { colors: 8, dither: 'diffusion' },
    { colors: 32, dither: 'ordered' },
  ])('keep them in an indexed PNG and in quantize, with %j', async (options) => {
    expect(countWrong(await decodeWithSharp(await encodeImage(frames, { format: 'png', ...options })), 0)).toBe(0);
    expect(countWrong(expandIndexed(quantize(frames[0], options)), 0)).toBe(0);
  });

  test('are not mistaken in the bands of a slow gradient, which would leave no colours for the rest', async () => {
    const frame = paint(400, 120, (x, y) => (y < 100 ? [x >> 3, 0, 0, 255] : [0, x * 0.6, (y - 100) * 12, 255]));
    expect(meanSquare(errorsOf((await shown(frame, { colors: 32 }))[0], frame))).toBeLessThan(25);
  });

  test('are kept though such a gradient has their colour too', async () => {
    const frame = paint(600, 100, (x) => (x < 400 ? [100 + (x >> 3), 0, 0, 255] : [120, 0, 0, 255]));
    const [picture] = await shown(frame, { colors: 8 });
    expect(new Set(new Uint32Array(paint(200, 100, (x, y) => colorAt(picture, x + 400, y)).data.buffer))).toEqual(
      new Set([0xff000078]),
    );
  });
});

describe('a global palette, when red comes after 128 MiB of grey', () => {
  const side = 1024;
  const filled = (color) => ({
    width: side,
    height: side,
    data: new Uint8ClampedArray(new Int32Array(side * side).fill(color).buffer),
  });
  const greys = [0xff404040, 0xff808080].map(filled);
  // The two differ in one pixel, so that little is compressed.
  greys[1].data.set(greys[0].data.subarray(4), 4);
  const red = { ...greys[0], data: greys[0].data.map((value, at) => (at < 400 ? [250, 10, 10, 255][at & 3] : value)) };
  const frames = [...Array.from({ length: 36 }, (_, index) => greys[index % 2]), red];
  const options = { format: 'gif', palette: 'global' };
  const lastCorner = async (bytes) => [
    ...(await sharp(bytes, { page: 36 }).extract({ left: 0, top: 0, width: 1, height: 1 }).raw().toBuffer()).subarray(
      0,
      3,
    ),
  ];
  const localTables = (bytes) => parseGif(bytes).blocks.filter(({ palette }) => palette).length;

  test('has it, if the frames can be read twice', async () => {
    const reports = [];
    const bytes = await encodeImage(frames, {
      ...options,
      onProgress: ({ frames, total }) => reports.push([frames, total]),
    });
    expect([await lastCorner(bytes), localTables(bytes)]).toEqual([[250, 10, 10], 0]);
    expect(reports).toEqual(frames.map((_, index) => [index + 1, 37]));
  });

  test('leaves that frame of a stream a table of its own', async () => {
    const encoder = createEncoder(options);
    for (const frame of frames) await encoder.add(frame);
    const bytes = await encoder.finish();
    expect([await lastCorner(bytes), localTables(bytes)]).toEqual([[250, 10, 10], 1]);
  });
});

test('a late frame of many colours keeps the global palette only if that shows it well', () => {
  const [early, late] = footage(2);
  const toFrame = ({ data }) => ({ words: new Int32Array(data.slice().buffer) });
  const palette = GifPalette.fromCaller(quantize(early).palette, false);
  const serves = (frame) => servesFrame(palette, toFrame(frame), 64, resolveSettings({ format: 'gif' }));
  expect(serves(late)).toBe(true);
  expect(serves(paint(64, 48, (x, y) => (within(x, y, 9, 9, 3) ? [0, 0, 0, 255] : colorAt(late, x, y))))).toBe(false);
});

describe('error', () => {
  const [one, other] = animate(2, 96, 64, (x, y, frame) => [40 + x * 2, 200 - x - y + frame * 40, 60 + y + x / 4, 255]);
  const lasting = (...timed) => timed.map(([frame, duration]) => ({ ...frame, duration }));

  test.each(['default', 'fast'])('is less in a picture that is held, at %s speed', async (speed) => {
    const errorAt = async (duration) =>
      meanSquare(errorsOf((await shown(lasting([one, duration], [other, 40]), { speed }))[0], one));
    expect(await errorAt(3000)).toBeLessThan((await errorAt(40)) * 0.8);
  });

  test('is less in what a brief frame draws and a held one keeps', async () => {
    const marked = paint(96, 64, (x, y) => (within(x, y, 0, 0, 2) ? [0, 0, 0, 255] : colorAt(one, x, y)));
    const errorAt = async (duration) => {
      const frames = await shown(lasting([one, 40], [marked, duration], [other, 40]), { quality: 0.5 });
      return meanSquare(errorsOf(frames[1], marked));
    };
    expect(await errorAt(3000)).toBeLessThan((await errorAt(40)) * 0.7);
  });

  const moving = (x, y, frame) => [120 + y * 0.4 + frame * 2, 110 + x * 0.2, 160 + 20 * Math.sin(x / 50 - frame / 3)];
  const waves = (x, y) => [x / 17, y / 13, (x + y) / 23].map((angle) => 128 + 120 * Math.sin(angle));
  const fading = (x, y, frame) =>
    (y < 80 ? [200 - x / 3, 120 + y / 2, 60 + x / 4] : waves(x, y)).map((value) => value * (1 - frame / 20));

  test.each([
    ['a moving gradient', 120, 120, moving],
    ['a gradient that fades beside many colours', 160, 80, fading],
  ])('runs along rows no more than down columns, in %s', async (_, height, rows, colorOf) => {
    const frames = animate(6, 200, height, (x, y, frame) => [...colorOf(x, y, frame), 255]);
    const errors = errorsOf((await shown(frames))[4], frames[4]).slice(0, rows * 800);
    const roughness = (step) => meanSquare(errors.slice(step).map((error, at) => error - errors[at]));
    expect(roughness(800) / roughness(4)).toBeLessThan(1.2);
  });

  test.each(['default', 'fast'])('leaves a fade to black its hues, at %s speed', async (speed) => {
    const frames = Array.from({ length: 10 }, (_, index) => ({
      ...one,
      data: one.data.map((value, at) => (at % 4 === 3 ? 255 : value * (0.4 - index * 0.037))),
      duration: 40,
    }));
    const hues = ({ data }) => Array.from({ length: data.length / 4 }, (_, at) => data[at * 4] - data[at * 4 + 1]);
    const [given, kept] = [frames[8], (await shown(frames, { speed, quality: 0.8 }))[8]].map(hues);
    expect(meanSquare(kept.map((hue, at) => hue - given[at]))).toBeLessThan(meanSquare(given) * 0.03);
  });
});
