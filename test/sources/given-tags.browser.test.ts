import { expect, onTestFinished, test, vi } from 'vitest';
import { createPlayer, frameSequence, spriteSheet } from '../../src/player/index.ts';
import { asepriteAtlas, hashAtlas } from '../support/fixtures/atlas.ts';
import { gridPixels, plain } from './still-images.ts';

const SLOW = { timeout: 10_000 };
const image = gridPixels(4);
const rects = [0, 2, 4, 6].map((x) => ({ x, y: 0, width: 2, height: 2 }));

const SOURCES = {
  'a grid': (tags) => spriteSheet({ image, columns: 4, duration: 30, tags }),
  rectangles: (tags) => spriteSheet({ image, rects, duration: 30, tags }),
  'an atlas': (tags) => spriteSheet({ image, atlas: hashAtlas(['a', 'b', 'c', 'd']), duration: 30, tags }),
  'a sequence': (tags) =>
    frameSequence(
      [0, 1, 2, 3].map((index) => plain(index)),
      { duration: 30, tags },
    ),
};

function makePlayer(source, options) {
  const player = createPlayer(source, { skipFrames: false, ...options });
  onTestFinished(player.destroy);
  return player;
}

test.each(Object.keys(SOURCES))('a tag of %s plays once, whatever its name', async (kind) => {
  const frames = [];
  const source = SOURCES[kind]({ idle: [0, 0], ['__proto__']: [1, 3] });
  const player = makePlayer(source, { segment: '__proto__', loopCount: 1, onFrameChange: (at) => frames.push(at) });
  await player.load();
  await vi.waitUntil(() => player.getState().ended, SLOW);
  expect(player.getState()).toMatchObject({ tags: ['idle', '__proto__'], segmentFrames: [1, 2, 3] });
  expect(frames).toEqual([2, 3]);
});

test.each(['constructor', 'toString', '__proto__'])('a tag named %s makes a new source', async (name) => {
  for (const make of Object.values(SOURCES)) {
    const player = makePlayer(make({}));
    await player.load();
    player.setSource(make({ [name]: [1, 2] }));
    await player.load();
    expect(player.getState().tags).toEqual([name]);
  }
});

test("given tags join an atlas's own, and replace one of the same name", async () => {
  const own = ['idle', 'walk'].map((name) => ({ name, from: 0, to: 0 }));
  const atlas = asepriteAtlas([30, 30, 30, 30], own);
  const player = makePlayer(spriteSheet({ image, atlas, tags: { walk: [2, 3], hit: [1, 1] } }), { segment: 'walk' });
  await player.load();
  expect(player.getState()).toMatchObject({ tags: ['idle', 'walk', 'hit'], segmentFrames: [2, 3] });
});

test.each([
  [{ walk: [2, 4] }, RangeError, '"walk" is [2,4], but the frames run from 0 to 3'],
  [{ walk: [-1, 1] }, RangeError, 'run from 0 to 3'],
  [{ walk: [2, 1] }, RangeError, 'set direction'],
  [{ walk: [0, 1, 2] }, TypeError, '[first, last]'],
  [{ walk: [0, 1.5] }, TypeError, 'whole numbers'],
  [{ walk: 2 }, TypeError, '[first, last]'],
  [[[0, 1]], TypeError, 'tags must be an object'],
  ['walk', TypeError, 'tags must be an object'],
])('the tags %j fail the load, with the cause', async (tags, type, message) => {
  for (const make of Object.values(SOURCES)) {
    const loading = makePlayer(make(tags)).load();
    await expect(loading).rejects.toThrow(type);
    await expect(loading).rejects.toThrow(message);
  }
});
