import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test, vi } from 'vitest';
import { encodeImage } from '../../../src/codec/encode/encode-image.ts';
import { openImage } from '../../../src/codec/index.ts';
import { crop, flip, ImageError, ImageFrames, quantize, resize, rotate } from '../../../src/edit/index.ts';
import { blendOver, clearRect } from '../../../src/pixels/buffers/blit.ts';
import { readCorpus, skipCorpus } from '../../support/corpus.js';
import { BLUE, CLEAR, filmOf, lettersOf, picture, RED, solid, WHITE } from '../pictures.ts';
import { filmOfGif } from '../read-gif.ts';

/** A list from pictures in letters, each alone or with its placement. */
function listOf(entries, options?) {
  const frames = new ImageFrames(options);
  for (const [letters, placement] of entries.map((entry) => [entry].flat())) frames.add(picture(letters), placement);
  return frames;
}

const fileOf = (film, options?) =>
  encodeImage(
    film.map((letters, index) => ({ ...picture(letters), duration: 20 * (index + 1) })),
    { format: 'gif', ...options },
  );

const patches = () => listOf(['rrr', ['g', { x: 1 }], ['b', { x: 2 }]]);

describe('the list', () => {
  test('adds, inserts, replaces, retimes, removes and clears', async () => {
    const frames = listOf([['r', { duration: 30 }], 'g']);
    frames.insert(1, { ...picture('b'), duration: 50 });
    frames.insert(3, picture('w'));
    frames.replace(0, picture('.'));
    frames.setDuration(-1, 70);
    frames.remove(2);
    expect(await filmOf(frames)).toEqual(['.', 'b', 'w']);
    expect(frames.durations).toEqual([30, 50, 70]);
    frames.clear();
    expect(frames).toMatchObject({ length: 0, bounds: { x: 0, y: 0, width: 0, height: 0 } });
  });

  test('shares no pixels with its caller', async () => {
    const frames = new ImageFrames();
    const pixels = picture('r');
    frames.add(pixels);
    pixels.data.fill(0);
    (await frames.at(0)).data.fill(0);
    (await frames.frame(0)).data.fill(0);
    await frames.map((frame) => (frame.data.fill(0), frame)).at(0);
    expect(await filmOf(frames)).toEqual(['r']);
  });

  test('bounds runs from the origin round all frames, and at gives a frame its own pixels', async () => {
    const frames = listOf([
      ['rr', { x: 1, y: 1, dispose: 'background' }],
      ['b', { x: 3, duration: 40 }],
    ]);
    expect(frames.bounds).toEqual({ x: 0, y: 0, width: 4, height: 2 });
    expect(await filmOf(frames)).toEqual(['..../.rr.', '...b/....']);
    expect(await frames.at(1)).toEqual({ ...picture('b'), x: 3, y: 0, duration: 40, dispose: 'auto' });
  });

  test('a mistake throws at once and changes nothing', async () => {
    const frames = listOf(['r']);
    expect(() => frames.add({ width: 2, height: 2, data: new Uint8ClampedArray(4) })).toThrow(/16 bytes, not 4/);
    expect(() => frames.add('cat.gif')).toThrow(TypeError);
    expect(() => frames.add(picture('g'), 50)).toThrow(/as an option/);
    expect(() => frames.add(picture('g'), { x: -1 })).toThrow(RangeError);
    expect(() => frames.add(picture('g'), { dispose: 'later' })).toThrow(RangeError);
    expect(() => frames.insert(2, picture('g'))).toThrow(/no frame 2/);
    expect(() => frames.remove(1)).toThrow(/from 0 to 0/);
    expect(() => frames.setDuration(0, NaN)).toThrow(RangeError);
    expect(() => (frames.loopCount = -1)).toThrow(RangeError);
    expect(() => (frames.background = 'red')).toThrow(TypeError);
    await expect(frames.at(0.5)).rejects.toThrow(RangeError);
    expect(await filmOf(frames)).toEqual(['r']);
  });

  test('bounds past the pixel limit are refused before anything is allocated', async () => {
    const frames = listOf([['r', { x: 1e6, y: 1e6 }]]);
    await expect(frames.frame(0)).rejects.toMatchObject({ code: 'limit' });
  });
});

describe('disposal', () => {
  test('by default patches build up, but whole pictures do not show through one another', async () => {
    expect(await filmOf(patches())).toEqual(['rrr', 'rgr', 'rgb']);
    expect(await filmOf(listOf(['r..', '.r.', ['g', { x: 2 }], 'b..']))).toEqual(['r..', '.r.', '.rg', 'b..']);
  });

  test('a frame overrides the default, and the background shows where nothing is', async () => {
    const frames = listOf([['r..', { dispose: 'none' }], ['g', { x: 1 }], '..b'], { dispose: 'background' });
    expect(await filmOf(frames)).toEqual(['r..', 'rg.', 'r.b']);
    frames.dispose = 'none';
    frames.background = WHITE;
    expect(await filmOf(frames)).toEqual(['rww', 'rgw', 'rgb']);
  });

  test("the list's dispose governs earlier frames too, and a frame's own governs only itself", async () => {
    const [changed, added] = [listOf(['r..', ['g', { x: 1 }]]), listOf(['r..', ['g', { x: 1 }]])];
    changed.dispose = 'background';
    changed.add(picture('b'), { x: 2 });
    added.add(picture('b'), { x: 2, dispose: 'background' });
    added.add(picture('w'));
    expect(await filmOfGif(await changed.encode({ format: 'gif' }))).toEqual(['r..', '.g.', '..b']);
    expect(await filmOfGif(await added.encode({ format: 'gif' }))).toEqual(['r..', 'rg.', 'rgb', 'wg.']);
  });

  test('frames asked for in any order, all at once, equal plain drawing from the start', async () => {
    const upTo = (max) => fc.integer({ min: 0, max });
    const anyFrame = fc.record({
      pixels: fc
        .tuple(upTo(2), upTo(1), fc.constantFrom(RED, BLUE, CLEAR, [0, 200, 0, 128]))
        .map(([width, height, color]) => solid(width + 1, height + 1, color)),
      x: upTo(1),
      y: upTo(1),
      dispose: fc.constantFrom('none', 'background', 'previous'),
    });
    const property = fc.asyncProperty(fc.array(anyFrame, { minLength: 1 }), fc.array(fc.nat()), async (all, picks) => {
      const frames = new ImageFrames();
      for (const { pixels, ...placement } of all) frames.add(pixels, placement);
      const canvas = solid(frames.width, frames.height, CLEAR);
      const expected = all.map(({ pixels, x, y, dispose }) => {
        const before = canvas.data.slice();
        blendOver(canvas, pixels, x, y);
        const shown = canvas.data.slice();
        if (dispose === 'previous') canvas.data.set(before);
        if (dispose === 'background') clearRect(canvas, { ...pixels, x, y });
        return shown;
      });
      const indexes = picks.map((pick) => pick % all.length);
      const check = async (index) => expect((await frames.frame(index)).data).toEqual(expected[index]);
      for (const index of [...all.keys(), ...indexes]) await check(index);
      await Promise.all(indexes.map(check));
    });
    await fc.assert(property, { seed: 4, numRuns: 150 });
  });
});

describe('new lists', () => {
  test('slice and reverse keep each picture as it was seen', async () => {
    const frames = patches();
    expect(await filmOf(frames.slice(1))).toEqual(['rgr', 'rgb']);
    expect(await filmOf(frames.slice(-2, -1))).toEqual(['rgr']);
    expect(await filmOf(frames.reverse())).toEqual(['rgb', 'rgr', 'rrr']);
    expect(await filmOf(frames)).toEqual(['rrr', 'rgr', 'rgb']);
  });

  test('take over durations and settings, and ignore later changes to the first', async () => {
    const frames = listOf([['r.', { duration: 30 }], 'g.'], { loopCount: 3, background: BLUE });
    const derived = frames.reverse().map((frame) => flip(frame, 'horizontal'));
    frames.clear();
    expect(derived).toMatchObject({ loopCount: 3, durations: [100, 30] });
    expect(await filmOf(derived)).toEqual(['bg', 'br']);
  });

  test('map runs only for the frames that are asked for', async () => {
    const operation = vi.fn((frame, _index) => resize(frame, { width: 6, height: 1, filter: 'nearest' }));
    const mapped = patches().map(operation).slice(1).reverse();
    expect(mapped.length).toBe(2);
    expect(operation).not.toHaveBeenCalled();
    expect(lettersOf(await mapped.frame(0))).toBe('rrggbb');
    expect(operation.mock.calls.map(([, index]) => index)).toEqual([2]);
  });

  test('a mapped list knows its bounds before any frame is made', () => {
    const mapped = patches()
      .map((frame) => resize(frame, { width: 12 }))
      .map((frame) => rotate(frame, 90));
    expect(mapped).toMatchObject({ width: 4, height: 12 });
  });

  test('an operation may be asynchronous and give a new duration', async () => {
    const mapped = patches().map(async (frame) => ({ ...rotate(frame, 90), duration: frame.duration / 2 }));
    const image = await openImage(await mapped.encode({ format: 'gif' }));
    expect(await filmOf(image)).toEqual(['r/r/r', 'r/g/r', 'r/g/b']);
    expect(image.frames.map(({ duration }) => duration)).toEqual([50, 50, 50]);
  });

  test('an operation that gives frames of different sizes loses no pixel', async () => {
    const mapped = patches().map((frame, index) => crop(frame, { x: 0, y: 0, width: index + 1, height: 1 }));
    const reports = [];
    const bytes = await mapped.encode({ format: 'gif', onProgress: ({ frames }) => reports.push(frames) });
    expect(await filmOf(await openImage(bytes))).toEqual(['r..', 'rg.', 'rgb']);
    expect(reports).toEqual([1, 2, 3]);
    expect(mapped.width).toBe(3);
  });

  test('the failure of an operation reaches the caller', async () => {
    const error = new Error('Mine');
    const failing = patches().map(() => {
      throw error;
    });
    expect(failing.width).toBe(3);
    await expect(failing.encode({ format: 'gif' })).rejects.toBe(error);
    const silent = patches().map(() => {});
    await expect(silent.at(0)).rejects.toThrow(/returned nothing/);
  });
});

describe('files', () => {
  test('load takes frames, durations and the loop count, and needs the bytes no longer', async () => {
    const bytes = await fileOf(['r.', '.g', 'b.'], { loopCount: 4 });
    const frames = await ImageFrames.load(bytes);
    expect((await ImageFrames.load(new Blob([bytes]).stream(), { maxFrames: 2 })).length).toBe(2);
    bytes.fill(0);
    expect(frames).toMatchObject({ loopCount: 4, durations: [20, 40, 60] });
    expect(await filmOf(frames.reverse())).toEqual(['b.', '.g', 'r.']);
  });

  test('the signal of a load has no say once it is done', async () => {
    const controller = new AbortController();
    const frames = await ImageFrames.load(await fileOf(['r']), { signal: controller.signal });
    controller.abort();
    expect(await filmOf(frames)).toEqual(['r']);
  });

  test('an added file keeps its place in the order, awaited or not', async () => {
    const file = new Blob([await fileOf(['g.', '.b'])]);
    const frames = listOf(['rr']);
    frames.add(file);
    frames.add(picture('ww'));
    expect(() => frames.reverse()).toThrow(/Await add/);
    expect(await filmOf(frames)).toEqual(['rr', 'g.', '.b', 'ww']);
    await frames.insert(1, await fileOf(['b']), { x: 1, duration: 70 });
    expect(await frames.frame(1)).toEqual({ ...picture('rb'), duration: 70 });
  });

  test('a file that cannot be read leaves the list as it was', async () => {
    const frames = listOf(['r']);
    await expect(frames.add(new Uint8Array(40))).rejects.toBeInstanceOf(ImageError);
    expect(await filmOf(frames)).toEqual(['r']);
  });

  test.skipIf(skipCorpus)('ten frames trimmed out of a long file are right, and the rest is not held', async () => {
    const bytes = await readCorpus('long.gif');
    const before = process.memoryUsage().arrayBuffers;
    const trimmed = (await ImageFrames.load(bytes)).slice(140, 150);
    const last = await trimmed.at(9);
    const allFrames = 300 * last.data.length;
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(allFrames / 3);
    const expected = await (await openImage(bytes)).frame(149);
    expect(Buffer.from(last.data).compare(Buffer.from(expected.data))).toBe(0);
  });
});

describe('encode', () => {
  test('an independent decoder reads the file at the size of bounds', async () => {
    const frames = listOf(['rr', ['b', { x: 2, y: 1, duration: 50 }]], { loopCount: 3 });
    const image = sharp(await frames.encode({ format: 'gif' }), { animated: true });
    expect(await image.metadata()).toMatchObject({ width: 3, pageHeight: 2, loop: 3, delay: [100, 50] });
    const data = await image.ensureAlpha().raw().toBuffer();
    expect(lettersOf({ width: 3, height: 4, data })).toBe('rr./.../rr./..b');
  });

  test('an indexed frame keeps its palette', async () => {
    const { indexes } = quantize(picture('rb'));
    const palette = Uint8Array.of(9, 8, 7, 255, 1, 2, 3, 255, 4, 5, 6, 255);
    const frames = new ImageFrames();
    frames.add({ width: 2, height: 1, indexes, palette });
    const bytes = await frames.encode({ format: 'gif' });
    expect(Buffer.from(bytes).includes(Buffer.of(9, 8, 7, 1, 2, 3, 4, 5, 6))).toBe(true);
  });

  test('changes made meanwhile do not reach the file', async () => {
    const frames = patches();
    const encoding = frames.encode({ format: 'png' });
    frames.clear();
    expect(await filmOf(await openImage(await encoding))).toEqual(['rrr', 'rgr', 'rgb']);
  });

  test('an abort rejects with its reason, even while an operation hangs', async () => {
    const controller = new AbortController();
    const stuck = patches().map(() => (controller.abort('enough'), new Promise(() => {})));
    await expect(stuck.encode({ format: 'gif', signal: controller.signal })).rejects.toBe('enough');
  });

  test('an empty list gets a clear error', async () => {
    await expect(new ImageFrames().encode({ format: 'gif' })).rejects.toThrow(/no frames/);
    await expect(new ImageFrames().toSpriteSheet()).rejects.toThrow(/no frames/);
  });
});

test('toSpriteSheet lays the pictures out in a grid that its atlas describes', async () => {
  const frames = patches();
  frames.setDuration(2, 5);
  const { image, atlas } = await frames.toSpriteSheet({ columns: 2 });
  expect(lettersOf(image)).toBe('rrrrgr/rgb...');
  expect(atlas.frames.map(({ frame, duration }) => [frame, duration])).toEqual([
    [{ x: 0, y: 0, w: 3, h: 1 }, 100],
    [{ x: 3, y: 0, w: 3, h: 1 }, 100],
    [{ x: 0, y: 1, w: 3, h: 1 }, 5],
  ]);
  expect((await frames.toSpriteSheet()).image).toMatchObject({ width: 3, height: 3 });
});
