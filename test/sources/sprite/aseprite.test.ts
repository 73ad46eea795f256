import { describe, expect, test } from 'vitest';
import { namedAseprite } from '../../support/fixtures/atlas.ts';
import { namesOf, read, tagsOf } from './read.ts';

const hero = (...numbers) => numbers.map((number) => `hero ${number}.aseprite`);
const upTo = (count) => [...Array(count).keys()];

describe('sorted keys', () => {
  test.each([
    ["Aseprite's names", hero(...upTo(12))],
    ['names of your own', upTo(12).map((number) => `f_${number}`)],
    ['names that count through the tags', ['walk:0', 'walk:1', 'idle:2', 'Hit:3']],
    ['names that count within each tag', ['hit', ...upTo(11).map((number) => `idle ${number}`), 'walk 0']],
  ])('%s play in the order of their numbers', async (_, names) => {
    const atlas = namedAseprite(names.toSorted(), { start: [0, 2] });
    expect(await namesOf(atlas)).toEqual(names);
    expect(await tagsOf(atlas)).toEqual({ start: names.slice(0, 3) });
  });

  test('a tag follows the frames that are named after it', async () => {
    const atlas = namedAseprite(['hit_0', 'walk_0', 'walk_1'], { walk: [0, 1], hit: [2, 2] });
    expect(await tagsOf(atlas)).toEqual({ walk: ['walk_0', 'walk_1'], hit: ['hit_0'] });
  });

  test('a list, or a hash that was put in order by hand, plays as listed', async () => {
    const { frames, meta } = namedAseprite(hero(1, 0));
    const list = Object.entries(frames).map(([filename, frame]) => ({ filename, ...frame }));
    expect(await namesOf({ frames: list, meta })).toEqual(hero(1, 0));
    expect(await namesOf(namedAseprite(['f2', 'f0', 'f1']))).toEqual(['f2', 'f0', 'f1']);
  });
});

describe('repeated keys', () => {
  const atlas = namedAseprite(['walk@0', 'walk@1', '__proto__@2', '__proto__@3'], { hit: [2, 3] });
  const text = JSON.stringify(atlas).replace(/@\d/g, '');

  test('every frame plays, in its written order', async () => {
    const { cells, tags, warnings } = await read(text);
    expect(cells.map(({ region }) => region.x)).toEqual([0, 2, 4, 6]);
    expect([tags[0].frames, warnings]).toEqual([[2, 3], []]);
  });

  test('once parsing has lost frames, a warning gives the way out', async () => {
    expect((await read(JSON.parse(text))).warnings).toContainEqual(expect.stringContaining('export it as an Array'));
  });
});

describe('frames that were left out', () => {
  test.each([
    ['in the middle', hero(0, 2, 3, 4), { a: [0, 1], b: [2, 3], c: [4, 4] }, { a: hero(0), b: hero(2, 3), c: hero(4) }],
    ['before untagged frames', hero(0, 2, 3, 4), { a: [0, 1], b: [2, 3] }, { a: hero(0), b: hero(2, 3) }],
    ['at the start', hero(1, 2, 3), { a: [0, 1], b: [2, 3] }, { a: hero(1), b: hero(2, 3) }],
    ['at the end too', hero(0, 2, 3), { a: [0, 2], b: [3, 4] }, { a: hero(0, 2), b: hero(3) }],
    ['among names from 1', ['f1', 'f3', 'f4'], { a: [0, 1], b: [2, 3] }, { a: ['f1'], b: ['f3', 'f4'] }],
  ])('%s do not shift the tags', async (_, names, tags, expected) => {
    expect(await tagsOf(namedAseprite(names, tags))).toEqual(expected);
    expect((await read(namedAseprite(names, tags))).warnings).toEqual([]);
  });

  test.each([
    ['names count from 1', hero(1, 2, 3), {}],
    ['the numbers are not those of frames', ['f10', 'f20', 'f30'], {}],
    ['the version has moved them itself', hero(0, 2, 3), { version: '1.2.25-x64' }],
  ])('tags count the listed frames where %s', async (_, names, meta) => {
    const tags = await tagsOf(namedAseprite(names, { a: [0, 0], b: [1, 2] }, meta));
    expect(tags).toEqual({ a: names.slice(0, 1), b: names.slice(1) });
  });

  test('a tag that has lost all its frames is dropped, with a warning', async () => {
    const { tags, warnings } = await read(namedAseprite(hero(0, 2), { gone: [1, 1], b: [2, 2] }));
    expect(tags).toMatchObject([{ name: 'b' }]);
    expect(warnings).toEqual([expect.stringContaining('"gone" has no frames')]);
  });

  test('split tags are found by their names', async () => {
    const names = ['hero #walk 0.aseprite', 'hero #walk 1.aseprite', 'hero #hit 2.aseprite'];
    expect(await tagsOf(namedAseprite(names, { walk: [3, 4], 'hit 2': [4, 4] }))).toEqual({
      walk: names.slice(0, 2),
      'hit 2': names.slice(2),
    });
  });
});

describe('split layers', () => {
  const layer = (name, ...numbers) => numbers.map((number) => `hero (${name}) ${number}.aseprite`);
  const layers = (...names) => ({ layers: names.map((name) => ({ name })) });
  const stacks = async (atlas) =>
    (await read(atlas)).cells.map((cell) => [cell, ...(cell.above ?? [])].map(({ region }) => region.x / 2));

  test('they are stacked from the bottom up, also where a layer lacks a frame', async () => {
    const atlas = namedAseprite(
      [...layer('hat (red)', 0, 1), ...layer('body', 1)],
      { a: [1, 1] },
      layers('body', 'hat (red)'),
    );
    expect(await stacks(atlas)).toEqual([[0], [2, 1]]);
    expect(await tagsOf(atlas)).toEqual({ a: hero(1) });
  });

  test('each counts toward the limit on frames', async () => {
    const atlas = namedAseprite([...layer('body', 0), ...layer('hat', 0)]);
    await expect(read(atlas, { maxFrames: 1 })).rejects.toMatchObject({ code: 'limit' });
  });

  test('with no list of layers, they are stacked as listed', async () => {
    expect(await stacks(namedAseprite([...layer('skin', 0), ...layer('hat', 0)]))).toEqual([[0, 1]]);
  });

  test.each([
    ['one layer', layer('body', 0, 1), layers('body', 'hat')],
    ['brackets that name no layer', [...layer('old', 0), ...layer('new', 0)], layers('Layer 1')],
    ['copies of a file', [...layer('1', 0), ...layer('2', 0)], {}],
  ])('%s is not stacked', async (_, names, meta) => {
    expect(await read(namedAseprite(names, {}, meta))).toMatchObject({ cells: { length: 2 }, warnings: [] });
  });

  test('with names of your own, a warning names the setting', async () => {
    const { warnings } = await read(namedAseprite(['hero-body-0', 'hero-hat-0'], {}, layers('body', 'hat')));
    expect(warnings).toEqual([expect.stringContaining('"Split Layers" off')]);
  });

  test('a blend mode that cannot be drawn is named, unless its layer was not exported', async () => {
    const listed = [
      { name: 'a', group: 'both' },
      { name: 'b', group: 'both', blendMode: 'subtract' },
      { name: 'both', blendMode: 'screen' },
      { name: 'a', blendMode: 'multiply' },
      { name: 'hidden', blendMode: 'divide' },
    ];
    const { warnings } = await read(namedAseprite([...layer('a', 0), ...layer('b', 0)], {}, { layers: listed }));
    expect(warnings).toEqual([
      expect.stringContaining('"b" is drawn without its blend mode, "subtract"'),
      expect.stringContaining('"both" is drawn without its blend mode, "screen"'),
      expect.stringContaining('"a" is drawn without its blend mode, "multiply"'),
    ]);
  });
});

describe('a sheet of several files', () => {
  const file = (title, count) => upTo(count).map((number) => `${title} ${number}.aseprite`);
  const bat = (...numbers) => numbers.map((number) => `bat ${number}.aseprite`);
  const own = (stem, count) => upTo(count).map((number) => `${stem}_${number}`);

  test.each([
    [
      'the count starts again',
      [...file('hero', 4), ...file('bat', 3)],
      { idle: [0, 1], walk: [2, 3], fly: [0, 1], fall: [2, 2] },
      { idle: hero(0, 1), walk: hero(2, 3), fly: bat(0, 1), fall: bat(2) },
    ],
    [
      'each file is one tag',
      [...file('hero', 3), ...file('bat', 2)],
      { idle: [0, 2], fly: [0, 1] },
      { idle: hero(0, 1, 2), fly: bat(0, 1) },
    ],
    ['a tag is too long for the first', [...file('hero', 2), ...file('bat', 3)], { fly: [1, 2] }, { fly: bat(1, 2) }],
    [
      'a file between has one frame and no tag',
      [...file('hero', 2), 'coin.aseprite', ...file('bat', 2)],
      { idle: [0, 1], fly: [0, 1] },
      { idle: hero(0, 1), fly: bat(0, 1) },
    ],
    ['tags have the title', [...file('hero', 2), ...file('bat', 2)], { bat_fly: [0, 1] }, { bat_fly: bat(0, 1) }],
    [
      'empty frames were left out',
      [...hero(0, 1), ...bat(0, 2, 3)],
      { idle: [0, 2], fly: [0, 2], fall: [3, 3] },
      { idle: hero(0, 1), fly: bat(0, 2), fall: bat(3) },
    ],
    [
      'tags were split',
      ['hero #idle 0.aseprite', 'bat #fly 0.aseprite', 'bat #fly 1.aseprite'],
      { idle: [0, 0], fly: [4, 5] },
      { idle: ['hero #idle 0.aseprite'], fly: ['bat #fly 0.aseprite', 'bat #fly 1.aseprite'] },
    ],
    [
      'names are "{title}_{frame}"',
      [...own('hero', 2), ...own('bat', 3)],
      { idle: [0, 1], fly: [0, 2] },
      { idle: own('hero', 2), fly: own('bat', 3) },
    ],
    [
      'names are "{title}_{tag}_{tagframe}"',
      [...own('hero_idle', 2), ...own('hero_walk', 2), ...own('bat_fly', 3)],
      { idle: [0, 1], walk: [2, 3], fly: [0, 2] },
      { idle: own('hero_idle', 2), walk: own('hero_walk', 2), fly: own('bat_fly', 3) },
    ],
    [
      'a tool has made the tags count through',
      [...file('hero', 2), ...file('bat', 2)],
      { idle: [0, 1], fly: [2, 3] },
      { idle: hero(0, 1), fly: bat(0, 1) },
    ],
  ])("each tag plays its own file's frames where %s", async (_, names, tags, expected) => {
    expect(await tagsOf(namedAseprite(names, tags))).toEqual(expected);
    expect((await read(namedAseprite(names, tags))).warnings).toEqual([]);
  });

  test('their layers are stacked file by file', async () => {
    const names = ['hero (hat) 0', 'hero (hat) 1', 'bat (wing) 0', 'bat (wing) 1', 'bat (hat) 0', 'bat (hat) 1'];
    const layers = ['hat', 'wing', 'hat'].map((name) => ({ name }));
    const atlas = namedAseprite(
      names.map((name) => `${name}.aseprite`),
      { idle: [0, 1], fly: [0, 1] },
      { layers },
    );
    expect(await tagsOf(atlas)).toEqual({ idle: hero(0, 1), fly: bat(0, 1) });
  });

  test("tags of one name also go by their files' titles", async () => {
    const frameTags = Array(2).fill({ name: 'idle', from: 0, to: 1 });
    expect(await tagsOf(namedAseprite([...hero(0, 1), ...bat(0, 1)], {}, { frameTags }))).toEqual({
      idle: hero(0, 1),
      'hero/idle': hero(0, 1),
      'bat/idle': bat(0, 1),
    });
  });

  test.each([
    [{ idle: [0, 1] }, { idle: hero(0, 1) }, '"idle"'],
    [{ idle: [0, 2], fly: [0, 1] }, { idle: hero(0, 1, 2), fly: bat(0, 1) }, '"fly"'],
  ])('where the JSON cannot tell, the likeliest plays, with a warning (%#)', async (tags, expected, named) => {
    const atlas = namedAseprite([...file('hero', 3), ...file('bat', 3)], tags);
    expect(await tagsOf(atlas)).toEqual(expected);
    expect((await read(atlas)).warnings).toEqual([expect.stringMatching(`several files.*${named}.*--tagname-format`)]);
  });

  test('one file whose frames are named after its tags is not taken for several', async () => {
    const names = [...file('hero_idle', 2), ...file('hero_walk', 2), ...file('hero', 6)];
    const atlas = namedAseprite(names, { idle: [0, 1], walk: [2, 3], step: [3, 3] });
    expect(await tagsOf(atlas)).toEqual({ idle: names.slice(0, 2), walk: names.slice(2, 4), step: [names[3]] });
  });
});
