import { expect, test, vi } from 'vitest';
import { countingSource, createStage, frameOn } from '../support/stage.ts';

// The components pass their `frame` and `playing` props on as options.

async function start(options) {
  const stage = createStage();
  return { ...stage, ...(await stage.start(countingSource({ count: 5 }), options)) };
}

test('a controlled frame stays while the next is proposed and not taken', async () => {
  const { clock, canvas, seen } = await start({ frame: 2 });
  expect(seen).toEqual([]);
  await clock.advance(350);
  expect([frameOn(canvas), seen]).toEqual([2, [3, 3, 3]]);
});

test('an echo keeps the clock, even when it comes late', async () => {
  const { clock, player, seen, canvas } = await start({ frame: 0 });
  await clock.advance(130);
  player.update({ frame: 1 });
  await clock.advance(69);
  expect([frameOn(canvas), seen]).toEqual([1, [1]]);
  await clock.advance(1);
  expect(seen).toEqual([1, 2]);
});

test('any other value seeks, without a callback', async () => {
  const { clock, player, seen, canvas } = await start({ frame: 0 });
  await clock.advance(130);
  player.update({ frame: 3 });
  await clock.advance(99);
  expect([frameOn(canvas), seen]).toEqual([3, [1]]);
});

test('a seek is only proposed, and settles', async () => {
  const { player, seen, canvas } = await start({ frame: 1, autoPlay: false });
  await player.seek(4);
  await player.step(-1);
  expect([frameOn(canvas), seen]).toEqual([1, [4, 0]]);
});

test('play after the end proposes the first frame, and plays through again', async () => {
  const onEnd = vi.fn();
  const { clock, player } = await start({
    frame: 0,
    loopCount: 1,
    onEnd,
    onFrameChange: (frame) => player.update({ frame }),
  });
  await clock.advance(600);
  player.play();
  await clock.advance(250);
  expect(player.getState()).toMatchObject({ frame: 2, playing: true });
  await clock.advance(250);
  expect(onEnd).toHaveBeenCalledTimes(2);
});

test('controlled playing is only proposed, also at the end, and outranks reduced motion', async () => {
  const onPlayingChange = vi.fn();
  const { clock, page, player } = await start({ playing: false, loopCount: 1, onPlayingChange });
  page.set({ reducedMotion: true });
  player.play();
  expect(player.getState().playing).toBe(false);
  player.update({ playing: true });
  page.set({ hidden: true });
  page.set({ hidden: false });
  await clock.advance(500);
  expect(onPlayingChange.mock.calls).toEqual([[true], [false]]);
  player.update({ playing: false });
  player.update({ playing: true });
  await clock.advance(100);
  expect(player.getState()).toMatchObject({ frame: 1, playing: true });
});
