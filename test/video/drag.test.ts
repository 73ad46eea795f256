import { expect, test } from 'vitest';
import { Drag } from '../../src/video/play/drag.ts';

const frames = Array.from({ length: 300 }, (_, frame) => frame);

/** A paused player that shows frame 0. */
function start() {
  let time = 0;
  const drag = new Drag(() => time);
  const moveTo = (position, isSeeking = true) =>
    drag.follow([{ frames, playhead: { position }, shown: 0, isSeeking, activity: 'paused' }]);
  const standInsAmong = (passed) =>
    passed.filter((frame) => {
      const isWanted = drag.wantsStandIn(frame);
      if (isWanted) drag.tookStandIn(frame);
      return isWanted;
    });
  return { drag, moveTo, standInsAmong, rest: () => (time += 100) };
}

test('once a drag has stopped, each stand-in halves the distance', () => {
  const { drag, moveTo, standInsAmong, rest } = start();
  moveTo(249);
  expect([drag.isFlick, drag.isSettling]).toEqual([true, false]);
  rest();
  expect([drag.isFlick, drag.isSettling]).toEqual([false, true]);
  expect(standInsAmong(frames.slice(0, 249))).toEqual([6, 128, 189, 219, 234, 242, 248]);
});

test('while it moves, stand-ins come evenly, and closer together near the target', () => {
  const { moveTo, standInsAmong } = start();
  moveTo(30);
  expect(standInsAmong(frames.slice(0, 30))).toEqual([6, 12, 17, 21, 24, 26, 28, 29]);
});

test('with no seek waiting, nothing stands in', () => {
  const { moveTo, standInsAmong } = start();
  moveTo(30, false);
  expect(standInsAmong(frames.slice(0, 30))).toEqual([]);
});
