import { describe, expect, test } from 'vitest';
import { createCanvas } from '../../../src/canvas/create-canvas.ts';
import { openSpriteSheet } from '../../../src/sources/sprite/open-sprite-sheet.ts';
import { spriteSheet } from '../../../src/sources/sprite/sprite-sheet.ts';
import { asepriteAtlas, atlasFrame, hashAtlas, jsonBytes } from '../../support/fixtures/atlas.ts';
import { serve } from '../../support/served.ts';
import {
  colorOfCell,
  colorsOf,
  colorsOfFrames,
  drawn,
  gridPixels,
  openContext,
  plain,
  request,
  toFile,
} from '../still-images.ts';

const open = (options, context = openContext()) => openSpriteSheet(spriteSheet(options), context);
const cells = (...indexes) => indexes.map((index) => [colorOfCell(index)]);

describe('drawing', () => {
  test.each([1, 7, 64])('at %i pixels wide, a frame takes nothing from its neighbours', async (side) => {
    const pictures = await request(await open({ image: gridPixels(3, 3), columns: 3, rows: 3 }), [4, 0]);
    expect(colorsOf(drawn(pictures[4], { width: side, height: side }))).toEqual([colorOfCell(4)]);
    expect(colorsOf(drawn(pictures[0], { width: side, height: side }))).toEqual([colorOfCell(0)]);
  });

  test('pictures hold no memory and leave the context as it was, and the sheet is freed at the end', async () => {
    const lifetime = openContext();
    const animation = await open({ image: gridPixels(4), columns: 4 }, lifetime);
    const [picture] = await request(animation, [0]);
    expect([picture.bytes, animation.sheetBytes]).toEqual([0, 8 * 2 * 4]);
    const context = createCanvas({ width: 4, height: 4 });
    picture.draw(context, 1, 1, 2, 2);
    expect(context.getTransform().isIdentity).toBe(true);
    lifetime.abort();
    expect(animation.sheetBytes).toBe(0);
    expect(colorsOf(drawn(picture, picture))).toEqual([[0, 0, 0, 0]]);
  });

  test('frames of differing sizes sit at the top left of one box', async () => {
    const rects = [
      { x: 0, y: 0, width: 1, height: 2 },
      { x: 2, y: 0, width: 2, height: 1 },
    ];
    const animation = await open({ image: gridPixels(2), rects });
    const pictures = await request(animation, [0, 1]);
    const opaque = (picture) => [...drawn(picture, animation.info).data].filter((_, at) => at % 4 === 3);
    expect(pictures.map(opaque)).toEqual([
      [255, 0, 255, 0],
      [255, 255, 0, 0],
    ]);
  });
});

test("durations are the caller's, else the atlas's, else 100 ms", async () => {
  const durations = async (atlas, duration) => (await open({ atlas, image: gridPixels(2), duration })).info.durations;
  expect(await durations(asepriteAtlas([5, 70]))).toEqual([5, 70]);
  expect(await durations(asepriteAtlas([5, 70]), [1, 2])).toEqual([1, 2]);
  expect(await durations(hashAtlas(['a', 'b']))).toEqual([100, 100]);
  expect(await durations(jsonBytes(hashAtlas(['a', 'b'])), 40)).toEqual([40, 40]);
  await expect(durations(hashAtlas(['a', 'b']), [1])).rejects.toThrow('1 times for 2 frames');
});

test('limits cover the number of cells and the untrimmed size', async () => {
  const frames = [atlasFrame(0, 0, 1, 1, { trimmed: true, sourceSize: { w: 1e5, h: 1e5 } })];
  await expect(open({ image: plain(0), columns: 1e6, rows: 1e6 })).rejects.toMatchObject({ code: 'limit' });
  await expect(open({ image: plain(0), atlas: { frames } })).rejects.toMatchObject({ code: 'limit' });
});

describe('the files of an atlas', () => {
  const serveJson = (name, json) => serve(jsonBytes(json), { name });
  const servePng = async (name, pixels) => serve(await toFile(pixels), { name });

  test.each([
    ['ID-sheet.png', 'ID-sheet.png', 0],
    ['C:\\art\\ID-sheet.png', 'ID-sheet.png', 0],
    ['art\\ID-sheet.png', 'ID-sheet.png', 0],
    [undefined, 'ID.png', 0],
    ['ID-renamed.png', 'ID.png', 1],
  ])('the image %s is found at %s', async (named, stored, warnings) => {
    const id = crypto.randomUUID();
    await servePng(stored.replace('ID', id), plain(3));
    const { url } = await serveJson(`${id}.json`, hashAtlas(['a'], { image: named?.replace('ID', id) }));
    const animation = await open({ atlas: url });
    expect(await colorsOfFrames(animation)).toEqual(cells(3));
    expect(animation.info.warnings).toHaveLength(warnings);
  });

  test('an image that is nowhere is reported by the name that the atlas gives', async () => {
    const { url } = await serveJson(undefined, hashAtlas(['a'], { image: 'lost.png' }));
    await expect(open({ atlas: url })).rejects.toThrow('lost.png');
    await expect(open({ atlas: hashAtlas(['a']) })).rejects.toThrow('names no image');
    const imported = hashAtlas(['a'], { image: '/__files/nowhere.png' });
    await expect(open({ atlas: imported })).rejects.toThrow(/nowhere\.png.*Give spriteSheet the image/);
    await expect(open({ atlas: '{"frames": []}' })).rejects.toThrow('JSON.parse');
  });

  test('the files of a multipack, which name one another, each load once', async () => {
    const id = crypto.randomUUID();
    const related = [0, 1, 2].map((index) => `${id}-${index}.json`);
    const animations = { run: ['run-10', 'run-1'] };
    const packs = await Promise.all(
      ['run-10', 'run-1', 'run-2'].map(async (frame, index) => {
        await servePng(`${id}-${index}.png`, plain(index));
        const meta = { image: `${id}-${index}.png`, related_multi_packs: related };
        return serveJson(related[index], hashAtlas([frame], meta, { animations }));
      }),
    );
    const animation = await open({ atlas: `${packs[0].url}?v=2` });
    expect(await colorsOfFrames(animation)).toEqual(cells(1, 2, 0));
    expect(animation.info).toMatchObject({ tags: [{ name: 'run', frames: [2, 0] }], warnings: [] });
    for (const pack of packs) expect((await pack.stats()).requests).toBe(1);
  });
});
