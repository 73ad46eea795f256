import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFrameScale } from '../../../src/controls/seeking/frame-scale.ts';

test('each frame covers a part of the track in proportion to its duration', () => {
  const track = createFrameScale([100, 700, 200]);
  expect([0.09, 0.11, 0.79, 0.81].map(track.frameAt)).toEqual([0, 1, 1, 2]);
  expect(track.positionOf(2)).toEqual({ frame: 2, frameCount: 3, time: 800, duration: 1000 });
});

test('a place beyond an end belongs to the frame at that end', () => {
  expect([-3, 0, 1, 7].map(createFrameScale([50, 50, 50]).frameAt)).toEqual([0, 0, 2, 2]);
});

test('the handle reaches both ends, and always stands inside its own frame', () => {
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 60_000 }), { minLength: 2 }), (durations) => {
    const track = createFrameScale(durations);
    expect([track.shareOf(0), track.shareOf(durations.length - 1)]).toEqual([0, 1]);
    for (const frame of durations.keys()) expect(track.frameAt(track.shareOf(frame))).toBe(frame);
  });
  fc.assert(property, { seed: 1 });
});

test('frames without any duration are spread evenly', () => {
  const track = createFrameScale([0, 0, 0]);
  expect([0, 1, 2].map(track.shareOf)).toEqual([0, 0.5, 1]);
  expect([0, 0.5, 1].map(track.frameAt)).toEqual([0, 1, 2]);
});

test('a track without frames stands at its start', () => {
  const track = createFrameScale([]);
  expect([track.frameAt(0.5), track.shareOf(0), track.positionOf(0).time]).toEqual([0, 0, 0]);
});
