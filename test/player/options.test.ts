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
  { flashGuard: 'false' },
  { autoPlay: 'false' },
  { skipFrames: 0 },
  { sync: 'no' },
  { autoPlayLimit: '5000' },
  { defaultFrame: '2' },
  { maxBufferBytes: true },
  { segment: [0, '5'] },
  { segment: [0, 1, 2] },
  { fetchOptions: 'omit' },
  { onEnd: 'stop()' },
  { direction: Object.create(null) },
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

test.each([
  [{ flashGuard: 'false' }, 'flashGuard must be true or false, not "false"'],
  [{ autoPlay: 0 }, 'autoPlay must be true or false, not 0'],
  [{ workers: '2' }, 'workers must be'],
  [{ memoryBudget: '1000' }, 'memoryBudget must be'],
  [{ limits: 1000 }, 'limits must be'],
  [{ limits: { maxBytes: '1000' } }, 'maxBytes must be'],
  [{ createWorker: false }, 'createWorker must be'],
])('the setting %o is refused by name, and changes nothing', (configuration, message) => {
  expect(() => configure({ memoryBudget: 1000, ...configuration })).toThrow(message);
  expect(memoryUsage().budget).toBe(64 * 2 ** 20);
});

test('null restores the default of a setting', () => {
  configure({ memoryBudget: 1000 });
  configure({ memoryBudget: null, limits: null, workers: null });
  expect(memoryUsage().budget).toBe(64 * 2 ** 20);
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
