import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { startEncoder } from '../../../../../src/codec/encode/start-encoder.ts';
import { WRITERS } from '../../../../../src/codec/encode/writers.ts';
import { encodeImage, openImage, parseGif } from '../../../../../src/codec/index.ts';
import { expandIndexed } from '../../../../../src/pixels/buffers/indexed.ts';
import { quantize } from '../../../../../src/pixels/palette/quantize.ts';
import { allFrames, forbidWasm } from '../../../../support/decoding.ts';
import { colorAt, paint, seededRandom } from '../../../../support/fixtures/frames.ts';
import { animate, CLEAR, footage, mergeEqual, randomScene, within } from '../../../../support/fixtures/scenes.ts';
import { decodeWithSharp } from '../../../../support/sharp.ts';

const gif = (frames, options = {}) => encodeImage(frames, { format: 'gif', ...options });
const roundTrip = async (frames, options = {}) => allFrames(await gif(frames, options));
const bytesOf = (frames) => Buffer.concat(frames.map(({ data }) => new Uint8Array(data)));
const colorsOf = (frames) => new Set(new Uint32Array(new Uint8Array(bytesOf(frames)).buffer));
const alphas = (frames) => bytesOf(frames).filter((_, at) => at % 4 === 3);
const storedFrames = (bytes) => parseGif(bytes).blocks.filter(({ type }) => type === 'frame');

function meanError(frames, others) {
  const other = bytesOf(others);
  return bytesOf(frames).reduce((sum, value, at) => sum + Math.abs(value - other[at]), 0) / other.length;
}

const anyOptions = {
  palette: fc.constantFrom('auto', 'local', 'global'),
  dither: fc.constantFrom('none', 'ordered', 'diffusion'),
  speed: fc.constantFrom('default', 'fast'),
  optimize: fc.boolean(),
  lossless: fc.boolean(),
};

describe('frames with few enough colours', () => {
  test('come back exactly, from our decoder and from sharp, whatever is clear', async () => {
    const options = fc.record(anyOptions, { requiredKeys: [] });
    const property = fc.asyncProperty(
      fc.nat(),
      fc.constantFrom(2, 3, 16, 255),
      options,
      async (seed, colors, chosen) => {
        const frames = randomScene(seed, colors);
        const expected = chosen.optimize === false ? frames : mergeEqual(frames);
        const bytes = await gif(frames, chosen);
        const decoded = await allFrames(bytes);
        expect(decoded.map(({ duration }) => duration)).toEqual(expected.map(({ duration }) => duration));
        expect(bytesOf(decoded).equals(bytesOf(expected))).toBe(true);
        expect(bytesOf([await decodeWithSharp(bytes, { animated: true })]).equals(bytesOf(expected))).toBe(true);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.each([2, 4, 256])('come back exactly when each fills a palette of %i', async (colors) => {
    const frames = animate(4, 32, 16, (x, y, frame) => {
      const index = (y * 32 + x + (y < 8 ? frame : 0)) % colors;
      return frame === 3 && index === 0 ? CLEAR : [index, frame >> 1, 0, 255];
    });
    expect(bytesOf(await roundTrip(frames, { colors })).equals(bytesOf(frames))).toBe(true);
  });

  test('keep opaque black apart from clear', async () => {
    const frames = animate(3, 8, 2, (x, _, frame) => [0, 0, 0, (x + frame) % 3 === 0 ? 255 : 0]);
    expect(await roundTrip(frames)).toEqual(frames);
  });

  test('have their alpha rounded to one bit', async () => {
    const [{ data }] = await roundTrip(paint(2, 1, (x) => [9, 8, 7, 127 + x]));
    expect([...data]).toEqual([0, 0, 0, 0, 9, 8, 7, 255]);
  });

  test('give way to a quality that the caller sets', async () => {
    const frames = footage(3).map((frame) => expandIndexed(quantize(frame, { dither: true })));
    expect((await gif(frames, { quality: 0.5 })).length).toBeLessThan((await gif(frames)).length * 0.8);
  });

  test('stay exact under lossless as long as what changes has few colours', async () => {
    const frames = animate(4, 16, 32, (x, y, frame) =>
      y >> 3 <= frame ? [x * 16, y * 8, x ^ y, 255] : [1, 2, 3, 255],
    );
    expect(colorsOf(frames.slice(-1)).size).toBe(512);
    expect(bytesOf(await roundTrip(frames, { lossless: true })).equals(bytesOf(frames))).toBe(true);
  });
});

describe('frames with many colours', () => {
  test('keep their alpha, their still pixels under one palette, and their number of colours, whatever the options', async () => {
    const more = { colors: fc.constantFrom(2, 3, 9, 64, 256), quality: fc.constantFrom(0, 0.5, 0.99, 1) };
    const options = fc.record({ ...anyOptions, ...more }, { requiredKeys: [] });
    const property = fc.asyncProperty(fc.nat(), options, async (seed, chosen) => {
      const frames = chosen.optimize === false ? randomScene(seed, 900) : mergeEqual(randomScene(seed, 900));
      const decoded = await roundTrip(frames, chosen);
      expect(alphas(decoded).equals(alphas(frames))).toBe(true);
      for (const frame of chosen.colors < 256 ? decoded : [])
        expect(colorsOf([frame]).size).toBeLessThanOrEqual(chosen.colors);
      if (chosen.palette !== 'global') return;
      const [given, shown] = [frames, decoded].map((all) => new Uint32Array(new Uint8Array(bytesOf(all)).buffer));
      const area = frames[0].width * frames[0].height;
      expect(given.findIndex((color, at) => color === given[at - area] && shown[at] !== shown[at - area])).toBe(-1);
    });
    await fc.assert(property, { seed: 2, numRuns: 100 });
  });

  test('grow and come closer as quality rises', async () => {
    const frames = footage(4);
    const files = await Promise.all([0, 0.5, 0.8, 1].map((quality) => gif(frames, { quality })));
    const errors = await Promise.all(files.map(async (file) => meanError(await allFrames(file), frames)));
    for (let step = 1; step < files.length; step++) {
      expect(files[step].length).toBeGreaterThan(files[step - 1].length);
      expect(errors[step]).toBeLessThan(errors[step - 1]);
    }
    expect(errors[2]).toBeLessThan(4);
  });

  test.each([{ dither: 'none' }, {}, { speed: 'fast' }, { optimize: false }, { colors: 16 }, { palette: 'local' }])(
    'leave a grey background alone while a gradient crosses it, with %j',
    async (options) => {
      const frames = animate(10, 80, 40, (x, y, frame) =>
        within(x, y, frame * 4, 5, 40, 25) ? [(x - frame * 4) * 6, y * 8, 128 + frame, 255] : [128, 128, 128, 255],
      );
      const decoded = await roundTrip(frames, options);
      expect(decoded).toHaveLength(10);
      const outside = (frame) => paint(80, 40, (x, y) => (within(x, y, 0, 5, 76, 25) ? CLEAR : colorAt(frame, x, y)));
      for (const frame of decoded) expect(meanError([outside(frame)], [outside(decoded[0])])).toBe(0);
    },
  );

  test('leave a still picture alone while others move round it over a clear background', async () => {
    const frames = animate(12, 160, 100, (x, y, frame) => {
      if (y >= 30 && y < 70) return x > 20 && x < 140 ? [x * 1.7, y * 3, 200 - x, 255] : CLEAR;
      return within(x, 0, frame * 10, 0, 25) ? [(x - frame * 10) * 8, 200 - y * 2, y * 2 + frame * 3, 255] : CLEAR;
    });
    const middles = (await roundTrip(frames)).map(({ data }) => ({ data: data.subarray(30 * 640, 70 * 640) }));
    expect(middles.map((middle) => meanError([middle], [middles[0]]))).toEqual(new Array(12).fill(0));
  });

  test('leave no ghost where something has passed', async () => {
    const [texture] = footage(1);
    const frames = animate(12, 120, 48, (x, y, frame) => {
      const shadow = 255 - Math.max(8 - Math.abs(x - frame * 8), 0);
      return within(x, y, frame * 8, 0, 30, 48) ? colorAt(texture, x - frame * 8, y) : [shadow, shadow, shadow, 255];
    });
    const last = (await roundTrip(frames)).at(-1);
    expect(Math.min(...paint(40, 48, (x, y) => colorAt(last, x, y)).data)).toBeGreaterThanOrEqual(254);
  });

  test.each(['default', 'fast'])('keep one pixel of a rare colour at %s speed', async (speed) => {
    const [frame] = footage(1, 300, 200);
    for (let at = 2; at < frame.data.length; at += 4) frame.data[at] = 0;
    frame.data.set([0, 0, 255, 255], (77 * 300 + 101) * 4);
    const [decoded] = await roundTrip(frame, { speed });
    expect(colorAt(decoded, 101, 77)[2]).toBeGreaterThan(240);
  });

  test.each([
    ['none', 0],
    ['ordered', 64],
    ['diffusion', 64],
  ])('show a quarter grey in black and white, with dither %s, as %i on average', async (dither, level) => {
    for (const lossless of [false, true]) {
      const palette = Uint8Array.of(0, 0, 0, 255, 255, 255, 255, 255);
      const [{ data }] = await roundTrip(
        paint(64, 64, () => [64, 64, 64, 255]),
        { palette, dither, lossless },
      );
      const mean = data.reduce((sum, value, at) => sum + (at % 4 === 0 ? value : 0), 0) / 4096;
      expect(Math.abs(mean - level)).toBeLessThan(4);
    }
  });

  test('give the same file where WebAssembly is forbidden', async () => {
    const frames = footage(3);
    const encoder = startEncoder({ format: 'gif' }, { writers: WRITERS, loadWasm: forbidWasm });
    for (const frame of frames) await encoder.add(frame);
    expect(Buffer.from(await encoder.finish()).equals(await gif(frames))).toBe(true);
  });
});

describe('palettes', () => {
  test('a global one serves every frame, and has the colours of the last too', async () => {
    const frames = [...footage(9), paint(64, 48, () => [255, 0, 255, 255])];
    const bytes = await gif(frames, { palette: 'global' });
    expect(storedFrames(bytes).filter(({ palette }) => palette)).toEqual([]);
    expect(meanError((await allFrames(bytes)).slice(-1), frames.slice(-1))).toBeLessThan(1);
  });

  test('local ones leave the file without a global table', async () => {
    const bytes = await gif(footage(3), { palette: 'local', colors: 32 });
    expect(parseGif(bytes).palette).toBeUndefined();
    expect(storedFrames(bytes).map(({ palette }) => palette.length / 4)).toEqual([32, 32, 32]);
  });

  test("the caller's own is stored in order, and nothing else is shown", async () => {
    const palette = [
      [250, 0, 0],
      [0, 250, 0],
      [250, 0, 0],
      [0, 0, 250],
    ];
    const bytes = await gif(footage(3), { palette });
    expect([...parseGif(bytes).palette.subarray(0, 16)]).toEqual(palette.flatMap((color) => [...color, 255]));
    expect(colorsOf(await allFrames(bytes))).toEqual(new Set([0xff0000fa, 0xff00fa00, 0xfffa0000]));
  });

  test("a colour of the caller's palette is not dithered", async () => {
    const frame = paint(16, 16, (x, y) => (x < 8 ? [100, 100, 100, 255] : [x * 9, y * 9, 0, 255]));
    const palette = [0, 100, 120, 255].map((level) => [level, level, level]);
    const [decoded] = await roundTrip(frame, { palette, dither: 'diffusion' });
    expect(colorsOf([paint(8, 16, (x, y) => colorAt(decoded, x, y))])).toEqual(new Set([0xff646464]));
  });

  test('an indexed frame keeps its palette and its indexes', async () => {
    const frames = footage(2).map((frame, index) =>
      quantize(frame, { colors: 16, transparent: index ? [1, 2, 3] : undefined }),
    );
    const bytes = await gif(frames, { quality: 0.2 });
    expect(parseGif(bytes).palette).toEqual(frames[0].palette);
    expect(storedFrames(bytes)[0].indexes).toEqual(frames[0].indexes);
    expect(storedFrames(bytes)[1].palette).toEqual(frames[1].palette.map((value, at) => (at === 3 ? 255 : value)));
    expect(meanError(await allFrames(bytes), frames.map(expandIndexed))).toBe(0);
  });

  test('one with no room for clear pixels, or no colour, is refused', async () => {
    const full = Array.from({ length: 256 }, (_, level) => [level, 0, 0]);
    await expect(
      gif(
        paint(1, 1, () => CLEAR),
        { palette: full },
      ),
    ).rejects.toThrow(/at most 255 colours/);
    await expect(gif(footage(1), { palette: [CLEAR] })).rejects.toThrow(/needs an opaque colour/);
  });
});

describe('what is stored', () => {
  const random = seededRandom(3);
  const noise = paint(40, 40, () => [random(4) * 80, random(4) * 80, 0, 255]);
  const blinking = (background) =>
    animate(5, 40, 40, (x, y, frame) =>
      frame % 2 && within(x, y, frame * 5, 7, 6) ? [1, 2, 3, 255] : background(x, y),
    );
  const layout = async (frames, options) =>
    (await openImage(await gif(frames, options))).frames.map(
      ({ x, y, width, height, dispose }) => `${x},${y} ${width}×${height} ${dispose}`,
    );

  test('is only what changed, and a background is restored and not drawn again', async () => {
    expect(await layout(blinking((x, y) => colorAt(noise, x, y)))).toEqual([
      '0,0 40×40 none',
      '5,7 6×6 previous',
      '0,0 1×1 none',
      '15,7 6×6 previous',
      '0,0 1×1 none',
    ]);
  });

  test('clears behind something that moves over a clear background', async () => {
    const frames = animate(3, 40, 40, (x, y, frame) => (within(x, y, frame * 3, 7, 6) ? [1, 2, 3, 255] : CLEAR));
    expect(await layout(frames)).toEqual(['0,0 40×40 background', '3,7 6×6 background', '6,7 6×6 none']);
  });

  test('skips no pixels where only a scattered few are unchanged', async () => {
    const other = paint(40, 40, () => [random(4) * 80, random(4) * 80, 0, 255]);
    const { indexes, transparentIndex } = storedFrames(await gif([noise, other]))[1];
    expect(indexes).not.toContain(transparentIndex);
  });

  test('is every frame whole with optimize off', async () => {
    expect(await layout([noise, noise], { optimize: false })).toEqual(['0,0 40×40 none', '0,0 40×40 none']);
  });

  test('has no alpha when the frames have none', async () => {
    expect((await openImage(await gif(footage(3)))).hasAlpha).toBe(false);
  });
});
