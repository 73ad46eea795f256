import { describe, expect, test } from 'vitest';
import { candidateUrls, sameNameUrl } from '../../../src/sources/sprite/atlas-paths.ts';
import { asepriteAtlas, atlasFrame, hashAtlas } from '../../support/fixtures/atlas.ts';
import { namesOf, read } from './read.ts';

const tagged = (...tags) => asepriteAtlas([10, 20, 30], tags);

describe('frames', () => {
  test('a packed atlas plays in natural name order, as a hash or a list', async () => {
    const hash = hashAtlas(['run-10', 'run-2', 'idle', 'run-1']);
    const frames = Object.entries(hash.frames).map(([filename, frame]) => ({ filename, ...frame }));
    expect(await namesOf(hash)).toEqual(['idle', 'run-1', 'run-2', 'run-10']);
    expect(await read({ frames })).toEqual(await read(hash));
  });

  test('an Aseprite atlas keeps its listed order', async () => {
    expect(await namesOf(hashAtlas(['b', 'a'], { app: 'http://www.aseprite.org/' }))).toEqual(['b', 'a']);
    expect(await namesOf(hashAtlas(['b', 'a'], { app: 'other', frameTags: [{ from: 0, to: 0 }] }))).toEqual(['b', 'a']);
  });

  test("each of Phaser's textures is a sheet", async () => {
    const textures = ['b', 'a'].map((filename) => ({ frames: [atlasFrame(0, 0, 1, 1, { filename })] }));
    expect((await read({ textures })).cells).toMatchObject([
      { name: 'a', sheet: 1 },
      { name: 'b', sheet: 0 },
    ]);
  });

  test('names that objects inherit are names like any other', async () => {
    const json = hashAtlas(['__proto__', 'constructor'], {}, { animations: { ['__proto__']: ['constructor'] } });
    expect(await namesOf(json)).toEqual(['__proto__', 'constructor']);
    expect((await read(json)).tags).toEqual([{ name: '__proto__', frames: [1] }]);
  });
});

describe('tags', () => {
  test.each([
    ['forward', 'normal'],
    ['reverse', 'reverse'],
    ['pingpong', 'alternate'],
    ['pingpong_reverse', 'alternate-reverse'],
  ])('%s plays as %s, as often as it repeats', async (word, direction) => {
    expect((await read(tagged({ name: 'a', from: 1, to: 2, direction: word, repeat: '3' }))).tags).toEqual([
      { name: 'a', frames: [1, 2], direction, loopCount: 3 },
    ]);
  });

  test('a name that is used twice plays its first tag, with a warning', async () => {
    const { tags, warnings } = await read(tagged({ name: 'a', from: 0, to: 0 }, { name: 'a', from: 2, to: 2 }));
    expect(tags).toMatchObject([{ frames: [0] }]);
    expect(warnings).toEqual([expect.stringContaining('More than one tag is named "a"')]);
  });

  test('a tag keeps the frames that exist, and warns of the rest', async () => {
    expect(await read(tagged({ name: 'a', from: 1, to: 1e12 }))).toMatchObject({
      tags: [{ frames: [1, 2] }],
      warnings: [expect.stringContaining('"a" lists frame 1000000000000')],
    });
    expect(await read(hashAtlas(['x', 'y'], {}, { animations: { a: ['y', 'z', 'x', 'y'] } }))).toMatchObject({
      tags: [{ frames: [1, 0, 1] }],
      warnings: [expect.stringContaining('"a" lists frame "z"')],
    });
  });
});

describe('files as they are saved', () => {
  const atlas = tagged({ name: 'größe // /* ,]', from: 0, to: 2, direction: 'pingpong' });
  const text = JSON.stringify(atlas, null, 2);

  test.each(
    Object.entries({
      'numbers and booleans as strings': Buffer.from(text.replace(/: (\d+|false)/g, ': "$1"')),
      'comments and trailing commas': Buffer.from(`// "a\r\n${text.replace(/\n *}/g, ', /* } */ }')}`),
    }),
  )('an atlas with %s reads as a clean one', async (_, bytes) => {
    expect(await read(bytes)).toEqual(await read(atlas));
  });

  test.each([
    [Buffer.from(text, 'latin1'), 'Save it as UTF-8'],
    [Buffer.from('<!doctype html>'), 'an HTML page. Check its URL'],
    [Buffer.from('<svg/>'), 'HTML or XML'],
    [Buffer.from(text.slice(0, 40)), 'not valid JSON'],
  ])('other text is refused with its cause (%#)', async (bytes, message) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });

  test.each([
    ['art\\hero.png', ['/a/art/hero.png', '/a/hero.png']],
    ['G:\\art\\hero #1.png', ['/a/hero%20%231.png']],
    ['\\\\studio\\art\\hero.png', ['/a/hero.png']],
    ['hero.png?v=2', ['/a/hero.png?v=2']],
  ])('the image %s is looked for at %j', (path, expected) => {
    expect(candidateUrls(path, 'https://x.test/a/b.json')).toEqual(expected.map((url) => `https://x.test${url}`));
  });

  test("the last place to look has the atlas's own name", () => {
    expect(sameNameUrl('https://x.test/a.b/c.json?v=1.2', 'd.webp')).toBe('https://x.test/a.b/c.webp');
  });
});

test.each([
  [null, 'no "frames"'],
  [{ frames: [] }, 'lists no frames'],
  [{ frames: { a: atlasFrame(0, 'top', 1, 1) } }, 'frame "a", frame.y is "top"'],
  [{ frames: { a: { frame: { x: 0, y: 0, w: 1 } } } }, 'frame "a", frame.h is missing'],
  [{ frames: { a: atlasFrame(0, 0, 1, 1, { rotated: 90 }) } }, 'rotated is 90'],
  [asepriteAtlas([-1]), 'duration is -1'],
  [tagged({ name: 'a', from: 2, to: 1 }), 'tag "a", the last frame, 1, comes before'],
  [tagged({ name: 'a', from: 0, to: 1, direction: 'constructor' }), 'direction is "constructor"'],
])('a faulty atlas gets an error that names the fault (%#)', async (json, message) => {
  await expect(read(json)).rejects.toThrow(
    expect.objectContaining({ code: 'corrupt', message: expect.stringContaining(message) }),
  );
});

test('an atlas is held to the limit on frames', async () => {
  await expect(read(tagged(), { maxFrames: 2 })).rejects.toThrow(expect.objectContaining({ code: 'limit' }));
});
