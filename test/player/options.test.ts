import { afterEach, expect, test } from 'vitest';
import { configure, createPlayer, memoryUsage } from '../../src/player/index.ts';
import { countingGif } from '../support/fixtures/gif.ts';

afterEach(() => configure({ memoryBudget: undefined, limits: undefined }));

test.each([
  { playbackRate: 0 },
  { playbackRate: NaN },
  { loopCount: -1 },
  { direction: 'pingpong' },
  { segment: [3, 1] },
  { pauseWhen: ['asleep'] },
  { scale: 0 },
  { buffer: 'none' },
])('the option %o is refused by name, and changes nothing', (options) => {
  const player = createPlayer('a.gif');
  const state = player.getState();
  const error = expect.objectContaining({
    name: 'RangeError',
    message: expect.stringContaining(Object.keys(options)[0]),
  });
  expect(() => createPlayer('a.gif', options)).toThrow(error);
  expect(() => player.update(options)).toThrow(error);
  expect(player.getState()).toBe(state);
});

test("a caller's other mistakes throw at once", () => {
  expect(() => createPlayer({ url: 'a.gif' })).toThrow(TypeError);
  expect(() => createPlayer('a.gif').seek(NaN)).toThrow(TypeError);
  expect(() => createPlayer('a.gif').attach(null)).toThrow(TypeError);
  expect(() => configure({ workers: -1 })).toThrow(RangeError);
  expect(() => configure({ limits: { maxPixels: 0 } })).toThrow(RangeError);
});

test('a segment that the file lacks is an error until it is changed', async () => {
  const player = createPlayer(countingGif(), { segment: [10, 12], autoPlay: false });
  await expect(player.load()).rejects.toThrow(/starts at frame 10, but the last frame is 9/);
  player.update({ segment: [8, 12] });
  await player.load();
  expect(player.getState()).toMatchObject({ status: 'ready', frame: 8 });
  player.destroy();
});

test('configure sets the budget and the limits, and undefined restores them', async () => {
  configure({ memoryBudget: 1000, limits: { maxFrames: 3 } });
  expect(memoryUsage()).toEqual({ used: 0, budget: 1000 });
  await expect(createPlayer(countingGif()).load()).rejects.toMatchObject({ code: 'limit' });
  configure({ memoryBudget: undefined });
  expect(memoryUsage().budget).toBe(64 * 2 ** 20);
});
