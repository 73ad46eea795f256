import { expect, test } from 'vitest';
import { countingSource, createStage } from '../support/stage.ts';

test('segmentFrames lists the frames in play, in their own order whatever the direction', async () => {
  const stage = createStage();
  expect(stage.create(countingSource()).getState().segmentFrames).toEqual([]);
  const { player } = await stage.start(countingSource({ count: 5 }));
  expect(player.getState().segmentFrames).toEqual([0, 1, 2, 3, 4]);
  player.update({ segment: [2, 99], direction: 'reverse' });
  expect(player.getState().segmentFrames).toEqual([2, 3, 4]);
  player.setSource(null);
  expect(player.getState().segmentFrames).toEqual([]);
});

test('segmentFrames keeps its identity for as long as it is equal', async () => {
  const stage = createStage();
  const { player } = await stage.start(countingSource(), { segment: [2, 5] });
  const { segmentFrames } = player.getState();
  await stage.clock.advance(150);
  player.update({ playbackRate: 2, loopCount: 3, direction: 'alternate', segment: [2, 5] });
  expect(player.getState().frame).toBe(3);
  expect(player.getState().segmentFrames).toBe(segmentFrames);
});
