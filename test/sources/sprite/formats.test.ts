import { describe, expect, test } from 'vitest';
import { packedAtlases } from '../../support/fixtures/atlas-formats.ts';
import { hashAtlas, jsonBytes, sparrowAtlas } from '../../support/fixtures/atlas.ts';
import { namesOf, read, tagsOf } from './read.ts';

const failure = (code, message) => ({ code, message: expect.stringContaining(message) });

describe('tags from names', () => {
  test.each([
    ['walk', 'walk_9', 'walk_10'],
    ['walk', 'walk0001.png', 'walk0002.png'],
    ['walk', 'walk/01', 'walk/02'],
    ['walk', 'walk (1).PNG', 'walk (2).PNG'],
    ['walk', 'walk.001', 'walk.002'],
    ['walk', 'walk-1@2x.png', 'walk-2@2x.png'],
    ['hero/walk left', 'hero/walk left 1', 'hero/walk left 2'],
    ['attack2', 'attack2_0', 'attack2_1'],
    ['attack2', 'attack20000', 'attack20001'],
    ['long', 'long9999', 'long10000'],
    ['padded', 'padded00000', 'padded00001'],
    ['__proto__x', '__proto__x1', '__proto__x2'],
    ['constructor', 'constructor1', 'constructor2'],
  ])('the tag %s is made of %s and %s', async (tag, first, second) => {
    expect(await tagsOf(hashAtlas([second, 'logo.png', first]))).toEqual({ [tag]: [first, second] });
  });

  test('a lone number, or numbers with no name, make no tag', async () => {
    expect(await tagsOf(hashAtlas(['tree_1', '0.png', '1.png']))).toEqual({});
  });

  test('an atlas with tags of its own gets no more', async () => {
    expect(await tagsOf(hashAtlas(['a1', 'a2'], {}, { animations: { b: ['a2'] } }))).toEqual({ b: ['a2'] });
  });
});

describe.each(Object.entries(packedAtlases()))('%s', (_, { text }) => {
  test('it reads the same as Windows saves it', async () => {
    const windows = `\ufeff${text.replaceAll('\n', ' \r\n')}\r\n\r\n`;
    expect(await read(windows)).toEqual(await read(text));
  });

  test('it is held to the limit on frames', async () => {
    await expect(read(text, { maxFrames: 3 })).rejects.toMatchObject({ code: 'limit' });
  });
});

describe('Sparrow', () => {
  test('names keep their entities, quotes and brackets', async () => {
    const names = [`name='a "b" > c'`, 'name="d &amp;lt; &#233;&#xE9; & &#99999999;"'];
    expect(await namesOf(sparrowAtlas(...names))).toEqual(['a "b" > c', 'd &lt; éé & &#99999999;']);
  });

  test('a frame that reaches past the left moves all frames, and none is cut', async () => {
    const { cells } = await read(sparrowAtlas('frameX="1"', 'frameX="-1" frameWidth="4" frameHeight="2"'));
    expect(cells).toMatchObject([{ left: 0 }, { left: 2, size: { width: 5 } }]);
  });
});

describe('libGDX', () => {
  test('each page is a sheet, and a name may hold a colon', async () => {
    const text = 'a.png\nsize: 2,2\nrun:2\n  xy: 0,0\n  size: 2,2\n\nb.png\n\tsize: 2,2\nrun:1\n\tbounds: 0,0,2,2';
    expect(await read(text)).toMatchObject({
      images: ['a.png', 'b.png'],
      cells: [
        { name: 'run:1', sheet: 1 },
        { name: 'run:2', sheet: 0 },
      ],
    });
  });
});

describe('CreateJS', () => {
  const grid = (animations, more) => ({ images: ['a.png'], frames: { width: 4, height: 4 }, animations, ...more });

  test('a grid fills one sheet after another, within its margin and spacing', async () => {
    const frames = { width: 6, height: 5, margin: 1, spacing: 2, count: 3 };
    const { cells } = await read({ images: ['a.png', 'b.png'], frames });
    expect(cells.map(({ sheet, region }) => [sheet, region.x, region.y])).toEqual([
      [0, 1, 1],
      [0, 9, 1],
      [1, 1, 1],
    ]);
  });

  test('frames line up on their registration points', async () => {
    const frames = [
      [0, 0, 4, 4, 0, 2, 4],
      [4, 0, 2, 2, 0, -1, 2],
    ];
    expect((await read({ frames })).cells).toMatchObject([
      { left: 0, top: 0, size: { width: 4, height: 4 } },
      { left: 3, top: 2, size: { width: 5, height: 4 } },
    ]);
  });

  test('an animation is a frame, a range or a list, and plays once unless it is its own next', async () => {
    const animations = { a: 7, b: [0, 2], c: [3, 4, 'b'], d: { frames: [5, 0, 5], next: false }, e: [1, 1, 'e'] };
    expect((await read(grid(animations))).tags).toEqual([
      { name: 'a', frames: [7] },
      { name: 'b', frames: [0, 1, 2] },
      { name: 'c', frames: [3, 4], loopCount: 1, next: 'b' },
      { name: 'd', frames: [5, 0, 5], loopCount: 1 },
      { name: 'e', frames: [1] },
    ]);
  });

  test('an animation whose next is null or unknown plays once, and an unknown one is named', async () => {
    const { tags, warnings } = await read(grid({ a: [0, 1, null], b: { frames: [2], next: 'rest' } }));
    expect(tags).toEqual([
      { name: 'a', frames: [0, 1], loopCount: 1 },
      { name: 'b', frames: [2], loopCount: 1 },
    ]);
    expect(warnings).toEqual([expect.stringContaining('"b" goes on with "rest", which the atlas lacks')]);
  });

  test('the frame rate and each speed set the times, and a frame gets one copy for each further speed', async () => {
    const animations = { slow: [0, 1, true, 0.5], fast: [1, 2, true, 2], twice: { frames: [1, 1], speed: 2 } };
    const { cells, tags, warnings } = await read(grid(animations, { framerate: 20 }));
    expect(cells.map((cell) => cell.duration)).toEqual([100, 100, 25, 50, 50, 50, 50, 50, 25]);
    expect(cells[8].region).toEqual(cells[1].region);
    expect(tags.map(({ frames }) => frames)).toEqual([
      [0, 1],
      [8, 2],
      [8, 8],
    ]);
    expect(warnings).toEqual([]);
  });

  test('copies are held to the limit on frames, and no tag reaches them by number', async () => {
    const atlas = grid({ slow: [0, 0, true, 0.5], fast: 0, last: [7, 8] });
    expect((await read(atlas)).tags.at(-1).frames).toEqual([7]);
    await expect(read(atlas, { maxFrames: 8 })).rejects.toMatchObject({ code: 'limit' });
  });

  test('animations that only name their frames make runs', async () => {
    expect((await tagsOf(grid({ walk_1: [5], walk_0: { frames: [6] } }))).walk).toEqual(['6', '5']);
  });

  test('a grid is held to the limit on frames', async () => {
    await expect(read(grid({}), { maxFrames: 7 })).rejects.toMatchObject({ code: 'limit' });
  });

  test('a hash with a frame named "width" is not taken for a grid', async () => {
    expect(await namesOf(hashAtlas(['width', 'height']))).toEqual(['height', 'width']);
  });
});

test.each([
  [' \n', 'an empty file'],
  ['<TextureAtlas/>', 'lists no frames'],
  ['<TextureAtlas>\n<SubTexture name="a" x="0"/></TextureAtlas>', 'frame "a", y is missing'],
  ['<TextureAtlas>\n<SubTexture name=a/></TextureAtlas>', 'line 2 cannot be read'],
  ['<TextureAtlas><SubTexture></TextureAtlas>', 'closes "TextureAtlas"'],
  [sparrowAtlas('').replace('</TextureAtlas>', ''), 'ends the file inside "TextureAtlas"'],
  ['<plist><dict/></plist>', 'has no "frames"'],
  [packedAtlases()['Cocos format 2'].text.replace('{3,2}', '{3}'), 'frame is "{{0,0},{3}}", not 4 numbers'],
  ['a.png\nb\nbounds:0,0,wide,2', 'frame "b", bounds has a part that is "wide"'],
  ['a.png\nb\nbounds:0,0,-2,2', 'the size is -2×2'],
  ['a.png\nb\nbounds:0,0,2,2\nrotate:45', 'rotate is "45"'],
  ['b\nbounds:0,0,2,2', 'names no image'],
  [{ frames: [[0, 0, 2, 2, 1]] }, 'the image is number 1'],
  [{ frames: { width: 0, height: 2 } }, 'frames are 0×2'],
  [{ frames: { width: 20, height: 2 } }, 'do not fit'],
  [{ frames: [[0, 0, 2, 2]], animations: { a: [1, 0] } }, 'tag "a", the last frame, 0'],
])('a faulty file gets an error that names the fault (%#)', async (atlas, message) => {
  await expect(read(atlas)).rejects.toMatchObject(failure('corrupt', message));
});

describe('other formats are refused by name', () => {
  test.each([
    ['"Generate Sprite Sheet"', { ATLAS: { SPRITES: [] }, meta: { app: 'Adobe Animate' } }],
    ['Adobe Animate', { AN: {}, SD: {} }],
    ['Spine', { skeleton: {}, bones: [], animations: {} }],
    ['DragonBones', { imagePath: 'a.png', SubTexture: [] }],
    ['Lottie', { fr: 30, layers: [] }],
    ['Egret', { file: 'a.png', frames: { a: { x: 0, y: 0, w: 1, h: 1 } } }],
    ['Tiled', { tilewidth: 8, image: 'a.png' }],
    ['GameMaker', { resourceType: 'GMSprite', frames: [{ name: 'a' }] }],
    ['Godot', { textures: [{ image: 'a.png', sprites: [] }] }],
  ])('%s, parsed or not', async (name, json) => {
    await expect(read(json)).rejects.toMatchObject(failure('unsupported', name));
    await expect(read(jsonBytes(json))).rejects.toMatchObject(failure('unsupported', name));
  });

  test.each([
    ['plutil', 'bplist00\xd4\x01'],
    ['"Export Sprite Sheet"', '\x90\x01\0\0\xe0\xa5'],
    ['an image', '\x89PNG\r\n'],
    ['ZIP', 'PK\x03\x04'],
    ['generic XML', '<TextureAtlas><sprite n="a" x="0" y="0" w="1" h="1"/></TextureAtlas>'],
    ['SpriteKit', '<plist><dict><key>images</key><array><dict><key>subimages</key></dict></array></dict></plist>'],
    ['Godot', '[gd_resource type="SpriteFrames" format=3]'],
    ['Unity', 'fileFormatVersion: 2\nTextureImporter:\n  spriteMode: 2'],
    ['CSS', '/* icons */\n.a { background-position: 0 0; }'],
  ])('%s', async (name, text) => {
    await expect(read(Buffer.from(text, 'latin1'))).rejects.toMatchObject(failure('unsupported', name));
  });
});

test.each([
  ['open elements', `<plist>${'<dict>'.repeat(100_000)}`],
  ['open comments', `<TextureAtlas>${'<!--'.repeat(100_000)}`],
  ['spaces in a tag', `<TextureAtlas${' '.repeat(400_000)}`],
  ['empty lines', `${'\n '.repeat(200_000)}a\n${' '.repeat(200_000)}b\nxy:`],
])('a file of very many %s is refused without a long search', async (_, text) => {
  await expect(read(text)).rejects.toMatchObject({ code: 'corrupt' });
});

test('very long names are read without a long search', async () => {
  const names = ['1', '_', ' (', ' #', '.a', ' 1'].map((part) => `${part.repeat(200_000)}!`);
  expect(await namesOf(hashAtlas(names, { app: 'aseprite' }))).toHaveLength(names.length);
});
