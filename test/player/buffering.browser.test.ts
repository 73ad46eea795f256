import { expect, test, vi } from 'vitest';
import { defer } from '../../src/base/defer.ts';
import { countingSource, createStage, frameOn } from '../support/stage.ts';

/** Plays from a frame until it waits for another: all others are held back until `release`. Ticks skip frames. */
async function startStalled(defaultFrame, options = {}) {
  const stage = createStage({ waitForDecoding: false, frameTime: 50 });
  const gate = defer();
  const source = countingSource({ delay: 20, wait: (index) => index !== defaultFrame && gate.promise });
  const started = await stage.start(source, { defaultFrame, ...options });
  await stage.clock.advance(100);
  expect(started.player.getState()).toMatchObject({ frame: defaultFrame, buffering: true });
  async function release() {
    const before = stage.budget.used;
    gate.resolve();
    await expect.poll(() => stage.budget.used).toBeGreaterThan(before);
    await stage.clock.advance(500);
  }
  return { ...stage, ...started, release };
}

test('a pause while buffering holds the frame on screen, and a step counts from it', async () => {
  const { player, canvas, seen, release } = await startStalled(3);
  player.pause();
  await release();
  expect([player.getState().frame, frameOn(canvas), seen]).toEqual([3, 3, []]);
  await player.step(1);
  expect(frameOn(canvas)).toBe(4);
});

test('a pause while buffering does not undo a seek', async () => {
  const { player, canvas, release } = await startStalled(3);
  const sought = player.seek(5);
  player.pause();
  await release();
  await sought;
  expect(frameOn(canvas)).toBe(5);
});

test('a pause while buffering at the end of a play announces that loop once', async () => {
  const onLoop = vi.fn();
  const { player, clock, canvas, release } = await startStalled(9, { onLoop, loopCount: 2 });
  player.pause();
  await release();
  expect(frameOn(canvas)).toBe(9);
  player.play();
  await vi.waitUntil(async () => (await clock.advance(50), player.getState().ended), { timeout: 10_000 });
  expect(onLoop).toHaveBeenCalledOnce();
});
