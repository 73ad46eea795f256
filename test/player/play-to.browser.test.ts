import { expect, test, vi } from 'vitest';
import { forControls } from '../../src/player/for-controls.ts';
import { countingSource, createStage, frameOn } from '../support/stage.ts';

async function start(options = {}) {
  const stage = createStage();
  const started = await stage.start(countingSource(), { autoPlay: false, ...options });
  /** Starts a `playTo`, and gives a mock that is called when it settles. */
  const playTo = (...args) => {
    const settled = vi.fn();
    void started.player.playTo(...args).then(settled);
    return settled;
  };
  return { ...started, stage, clock: stage.clock, playTo };
}

test.each([
  [2, 5, false, [3, 4, 5]],
  [5, 2, false, [4, 3, 2]],
  [1, 8, false, [2, 3, 4, 5, 6, 7, 8]],
  [1, 8, true, [0, 9, 8]],
  [8, 1, true, [9, 0, 1]],
  [2, 4, true, [3, 4]],
  [7, Infinity, false, [8, 9]],
  [4, 4, true, []],
])('from %d to %d with wrap %s, it shows %j and pauses', async (defaultFrame, to, wrap, frames) => {
  for (const options of [{}, { loopCount: 1 }, { direction: 'alternate-reverse' }]) {
    const onEnd = vi.fn();
    const { player, canvas, clock, seen, playTo } = await start({ defaultFrame, onEnd, ...options });
    const settled = playTo(to, { wrap });
    if (frames.length > 0) {
      await clock.advance(frames.length * 100 - 1);
      expect([player.getState().playing, settled.mock.calls.length]).toEqual([true, 0]);
    }
    await clock.advance(1);
    expect(settled).toHaveBeenCalled();
    await clock.advance(500);
    expect([seen, frameOn(canvas), onEnd.mock.calls]).toEqual([frames, frames.at(-1) ?? to, []]);
    expect(player.getState()).toMatchObject({ playing: false, ended: false, loopCount: options.loopCount ?? 0 });
  }
});

test('a late tick does not overshoot, and play afterwards has its own direction and speed', async () => {
  const { player, clock, seen, playTo } = await start({ defaultFrame: 8, playbackRate: 2 });
  playTo(3);
  await clock.advance(50);
  clock.block(5000);
  await clock.advance(20);
  player.play();
  await clock.advance(100);
  expect(seen).toEqual([7, 3, 4, 5]);
});

test('it keeps to the segment, and goes back from the end', async () => {
  const { player, clock, seen, playTo } = await start({ segment: [3, 6], loopCount: 1, autoPlay: true });
  await clock.advance(500);
  expect(player.getState().ended).toBe(true);
  playTo(0);
  await clock.advance(1000);
  expect([seen, player.getState().playing]).toEqual([[4, 5, 6, 5, 4, 3], false]);
});

test('another playTo turns it round without a pause between', async () => {
  const onPlayingChange = vi.fn();
  const { clock, seen, playTo } = await start({ onPlayingChange });
  const first = playTo(9);
  await clock.advance(300);
  playTo(1);
  await clock.advance(1000);
  expect([first.mock.calls.length, seen, onPlayingChange.mock.calls]).toEqual([1, [1, 2, 3, 2, 1], [[true], [false]]]);
});

test.each([
  ['pause', (player) => player.pause(), { frame: 6, playing: false }],
  ['seek', (player) => player.seek(7), { frame: 7, playing: false }],
  ['stop', (player) => player.stop(), { frame: 0, playing: false }],
  ['play', (player) => player.play(), { frame: 9, playing: true }],
  ['a new source', (player) => player.setSource(countingSource()), { playing: false }],
  ['a new segment', (player) => player.update({ segment: [5, 9] }), { frame: 6, playing: false }],
  ['destroy', (player) => player.destroy(), { status: 'idle' }],
])('%s takes over, and it settles', async (_, takeOver, state) => {
  const { player, clock, playTo } = await start({ defaultFrame: 8 });
  const settled = playTo(1);
  await clock.advance(200);
  void takeOver(player);
  await clock.advance(300);
  expect(settled).toHaveBeenCalled();
  expect(player.getState()).toMatchObject(state);
});

test('before the load ends, it waits for it, and it works under reduced motion', async () => {
  const stage = createStage();
  stage.page.set({ reducedMotion: true });
  const player = stage.create(countingSource());
  const settled = vi.fn();
  void player.playTo(3).then(settled);
  await player.load();
  await stage.clock.advance(299);
  expect(settled).not.toHaveBeenCalled();
  await stage.clock.advance(500);
  expect([settled.mock.calls.length, player.getState().frame]).toEqual([1, 3]);
});

test('with nothing loading it settles at once, and a bad argument throws', async () => {
  const player = createStage().create(countingSource());
  await player.playTo(3);
  expect(() => player.playTo('back')).toThrow(TypeError);
  expect(() => player.playTo(1, { wrap: 'yes' })).toThrow(/wrap/);
  expect(() => player.playTo(1, true)).toThrow(/options/);
});

test('after a drag of the scrubber has ended it, the player stays paused', async () => {
  const { player, clock, playTo } = await start();
  playTo(5);
  await clock.advance(100);
  const resume = forControls(player).interrupt();
  resume();
  expect(player.getState()).toMatchObject({ frame: 1, playing: false });
});

test('one that is asked for before the first source waits for it', async () => {
  const stage = createStage();
  const player = stage.create(undefined);
  player.attach(stage.createCanvas());
  await player.playTo(5);
  player.setSource(countingSource());
  await player.load();
  await stage.clock.advance(1000);
  expect(player.getState()).toMatchObject({ frame: 5, playing: false });
});
