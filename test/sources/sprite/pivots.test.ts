import { describe, expect, test } from 'vitest';
import { packedAtlases } from '../../support/fixtures/atlas-formats.ts';
import { atlasFrame, hashAtlas, namedAseprite, sparrowAtlas } from '../../support/fixtures/atlas.ts';
import { read } from './read.ts';

/** Where the pivots meet, and where the pixels of each frame start. */
async function placed(atlas) {
  const { pivot, cells } = await read(atlas);
  return { pivot: pivot && [pivot.x, pivot.y], corners: cells.map(({ left, top }) => [left, top]) };
}

const leftsOf = async (atlas) => (await read(atlas)).cells.map(({ left }) => left);

describe('TexturePacker', () => {
  const frame = (w, h, x, y, more) => atlasFrame(0, 0, w, h, { pivot: { x, y }, ...more });
  const layOut = (...frames) => placed({ frames });

  test('a sheet with no pivots has none', async () => {
    expect((await read(hashAtlas(['a', 'b']))).pivot).toBeUndefined();
  });

  test.each([
    [0.5, 1, [2.5, 48]],
    [-2, 3, [-10, 144]],
    [0, 0.333333, [0, 16]],
  ])('frames that agree on %d, %d stay as they are', async (x, y, pivot) => {
    const layout = await read({ frames: [frame(5, 48, x, y), frame(5, 48, x, y)] });
    expect(layout.pivot).toEqual({ x: pivot[0], y: pivot[1] });
    expect(layout.cells).toMatchObject(Array(2).fill({ left: 0, top: 0, size: { width: 5, height: 48 } }));
  });

  test('anchor outranks pivot', async () => {
    expect((await layOut(frame(4, 4, 0, 0, { anchor: { x: 1, y: '0.5' } }))).pivot).toEqual([4, 2]);
  });

  test('the fractions are of the untrimmed size, whatever the scale of the sheet', async () => {
    const trim = { trimmed: true, spriteSourceSize: { x: 1, y: 3 }, sourceSize: { w: 8, h: 10 } };
    const atlas = { frames: [frame(2, 2, 0.5, 1), frame(2, 4, 0.5, 1, trim)], meta: { scale: '0.5' } };
    expect((await placed(atlas)).pivot).toEqual([4, 10]);
    expect(await leftsOf(atlas)).toEqual([3, 1]);
  });

  test('pivots that each lie on half a pixel do not round apart', async () => {
    const frames = [frame(16, 2, 0.46875, 0), frame(17, 2, 0.441176, 0), frame(13, 2, 0.5, 0)];
    expect(await leftsOf({ frames })).toEqual([0, 0, 1]);
  });

  test('a pivot outside its frame moves the frame away, and takes no room itself', async () => {
    expect(await leftsOf({ frames: [frame(4, 4, -1, 0), frame(4, 4, -2, 0)] })).toEqual([0, 4]);
  });

  test('a frame with no pivot moves with the one before it, or else with the first that has one', async () => {
    const bare = atlasFrame(0, 0, 2, 2);
    expect(await leftsOf({ frames: [bare, frame(2, 2, 0.5, 0), bare, frame(8, 2, 0.5, 0), bare] })).toEqual([
      3, 3, 3, 0, 0,
    ]);
  });

  test('the files of a multipack share one pivot', async () => {
    const multipack = [{ frames: { a: frame(2, 2, 1, 1) } }, { frames: { b: frame(6, 6, 1, 1) } }];
    expect(await leftsOf({ multipack })).toEqual([4, 0]);
  });

  test.each([
    [frame(2, 2, 'left', 0), 'frame "1", pivot.x is "left", not a number'],
    [frame(2, 2, 0, undefined), 'pivot.y is missing'],
    [frame(2, 2, 1e300, 0), 'pivot.x is 1e+300'],
    [frame(2, 2, 0, -1e6), 'frames "0" and "1" are 2000000 pixels apart'],
  ])('an absurd pivot gets an error that names its frame (%#)', async (absurd, message) => {
    const failure = { code: 'corrupt', message: expect.stringContaining(message) };
    await expect(layOut(frame(2, 2, 0, 0), absurd)).rejects.toMatchObject(failure);
  });
});

describe('Starling', () => {
  const leftsByName = async (pivots) => {
    const frames = Object.entries(pivots).map(([name, x]) => `name="${name}" ${x ? `pivotX="${x}" pivotY="1"` : ''}`);
    return Object.fromEntries((await read(sparrowAtlas(...frames))).cells.map(({ name, left }) => [name, left]));
  };

  test('a pivot is in pixels from the untrimmed corner', async () => {
    const atlas = sparrowAtlas('frameX="-3" frameWidth="8" frameHeight="2" pivotX="4.5" pivotY="-1"');
    expect(await placed(atlas)).toEqual({ pivot: [4.5, -1], corners: [[3, 0]] });
  });

  test('0, 0 is none', async () => {
    expect((await read(sparrowAtlas('pivotX="0" pivotY="0"'))).pivot).toBeUndefined();
  });

  test("a symbol's first pivot holds for its other frames, also where one name starts with another", async () => {
    const pivots = { hit0000: 9, hit0001: 0, hit20000: 5, hit20001: 0, hitB0000: 2, hitB0001: 0 };
    expect(await leftsByName(pivots)).toEqual({
      hit0000: 0,
      hit0001: 0,
      hit20000: 4,
      hit20001: 4,
      hitB0000: 7,
      hitB0001: 7,
    });
  });

  test('a symbol with no pivot takes that of the longest prefix', async () => {
    expect(await leftsByName({ a0000: 9, ab0000: 5, abc0000: 0, ac0000: 0 })).toMatchObject({ abc0000: 4, ac0000: 0 });
  });
});

test("Cocos's anchor counts from the bottom", async () => {
  const { text } = packedAtlases()['Cocos format 3'];
  const anchored = text.replaceAll('<key>spriteOffset', '<key>anchor</key><string>{0.5,0}</string>$&');
  expect(await placed(anchored)).toEqual({ pivot: [3, 7], corners: Array(4).fill([1, 2]) });
});

describe('CreateJS', () => {
  test('the registration point is the pivot, and is the corner of a frame that gives none', async () => {
    const atlas = {
      frames: [
        [0, 0, 4, 4, 0, 2, 4],
        [4, 0, 2, 2],
      ],
    };
    expect((await placed(atlas)).pivot).toEqual([2, 4]);
    expect(await leftsOf(atlas)).toEqual([0, 2]);
  });

  test('a grid has one for all its frames', async () => {
    const atlas = { frames: { width: 8, height: 8, regX: 4, regY: 8 } };
    expect(await placed(atlas)).toEqual({ pivot: [4, 8], corners: Array(2).fill([0, 0]) });
  });

  test.each([[[[0, 0, 2, 2, 0]]], [{ width: 8, height: 8 }]])('frames with none have no pivot (%#)', async (frames) => {
    expect((await read({ frames })).pivot).toBeUndefined();
  });
});

describe("Aseprite's slices", () => {
  const HIDDEN = null;
  /** `keys` gives the x of the slice from each frame on. Its pivot is 1, 2 from its corner. */
  const slice = (name, keys) => ({
    name,
    keys: Object.entries(keys).map(([frame, x]) => ({
      frame: Number(frame),
      bounds: { x: x ?? 0, y: 3, w: x === HIDDEN ? 0 : 2, h: 2 },
      pivot: { x: 1, y: 2 },
    })),
  });
  const file = (title, ...numbers) => numbers.map((number) => `${title} ${number}.aseprite`);
  const sheet = (names, slices, tags) => namedAseprite(names, tags, { slices });
  const hero = file('hero', 0, 1, 2, 3);

  test("a pivot counts from its slice's corner, and holds from its key on", async () => {
    const atlas = sheet(hero, [slice('feet', { 0: 4, 2: 1 })]);
    expect(await read(atlas)).toMatchObject({ pivot: { x: 5, y: 5 }, warnings: [] });
    expect(await leftsOf(atlas)).toEqual([0, 0, 3, 3]);
  });

  test('a slice with no pivot gives none', async () => {
    const hitBox = { name: 'hit', keys: [{ frame: 0, bounds: { x: 1, y: 1, w: 1, h: 1 } }] };
    expect((await read(sheet(hero, [hitBox]))).pivot).toBeUndefined();
  });

  test('the figure stays where it is while the slice is hidden', async () => {
    expect(await leftsOf(sheet(hero, [slice('feet', { 1: 4, 2: HIDDEN, 3: 5 })]))).toEqual([1, 1, 1, 0]);
  });

  test('slices may take turns', async () => {
    const atlas = sheet(hero, [slice('idle', { 0: 4, 2: HIDDEN }), slice('walk', { 2: 1 })]);
    expect(await leftsOf(atlas)).toEqual([0, 0, 3, 3]);
    expect((await read(atlas)).warnings).toEqual([]);
  });

  test('of several, the one named "pivot" counts, or else the first with a warning', async () => {
    const hand = slice('hand', { 0: 7 });
    expect(await read(sheet(hero, [hand, slice('Pivot', { 0: 2 })]))).toMatchObject({ pivot: { x: 3 }, warnings: [] });
    expect(await read(sheet(hero, [hand, slice('feet', { 0: 2 })]))).toMatchObject({
      pivot: { x: 8 },
      warnings: [expect.stringContaining('that of "hand"')],
    });
  });

  test.each([
    ['Ignore Empty', file('hero', 1, 3, 4), {}],
    ['Split Tags', [...file('hero #a', 0), ...file('hero #b', 0, 1)], { a: [0, 1], b: [3, 4] }],
    ['names of your own', ['a_2', 'b_3', 'b_4'], { b: [3, 4] }],
  ])("with %s, keys count the editor's frames", async (_, names, tags) => {
    expect(await leftsOf(sheet(names, [slice('feet', { 0: 4, 3: 2, 4: 1 })], tags))).toEqual([0, 2, 3]);
  });

  test('split layers move together', async () => {
    const names = [...file('hero (body)', 0, 1), ...file('hero (hat)', 0, 1)];
    const { cells } = await read(sheet(names, [slice('feet', { 0: 4, 1: 1 })]));
    expect(cells[1]).toMatchObject({ left: 3, above: [{ left: 3 }] });
  });

  describe('in a sheet of several files', () => {
    const names = [...file('hero', 0, 1), ...file('bat', 0, 1)];
    const [first, second] = [{ 0: 4 }, { 0: 2, 1: 1 }];

    test.each([
      ['one each', [slice('feet', first), slice('claws', second)]],
      [
        'the same ones each',
        [slice('feet', first), slice('hand', { 0: 9 }), slice('feet', second), slice('hand', { 0: 9 })],
      ],
    ])('with %s, keys count from the start of their own file', async (_, slices) => {
      expect(await leftsOf(sheet(names, slices))).toEqual([0, 0, 2, 3]);
    });

    test('a slice that could be of either file is left out, with a warning', async () => {
      expect(await read(sheet(names, [slice('feet', second)]))).toMatchObject({
        pivot: undefined,
        warnings: [expect.stringContaining('one slice named "pivot"')],
      });
    });
  });

  test('a faulty key gets an error that names its slice', async () => {
    await expect(read(sheet(hero, [slice('feet', { 0: 'far' })]))).rejects.toThrow('slice "feet", bounds.x is "far"');
  });
});
