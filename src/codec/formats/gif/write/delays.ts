import { sameValue } from '../../../../base/same-value.ts';
import { scan } from '../../../../kernels/scan/scan.ts';
import type { PacingRules } from '../../../parts/patches/frame-pacer.ts';
import { MAX_FIELD } from '../blocks/syntax.ts';
import type { TimedFrame } from './source-frame.ts';

/** GIF counts in hundredths of a second. */
const TICK = 10;
/** Bounds the repeats that one long frame turns into. */
const MAX_DURATION = 24 * 60 * 60 * 1000;

export function gifPacing(mergesEqual: boolean): PacingRules<TimedFrame> {
  return {
    tick: TICK,
    keeps: 'later',
    hurriesBrief: true,
    mergesAcrossDropped: true,
    canMerge: (earlier, later) =>
      mergesEqual && sameValue(earlier.place, later.place) && scan().areEqual(earlier.words, later.words),
  };
}

export function checkDuration(duration: number): void {
  if (duration > MAX_DURATION) throw new RangeError(`A GIF frame can last a day at most, not ${duration} ms.`);
}

/** A delay too long for its field becomes several frames. */
export function splitLongFrame(frame: TimedFrame): TimedFrame[] {
  const frames = [];
  let delay = frame.duration / TICK;
  for (let parts = Math.ceil(delay / MAX_FIELD); parts > 0; parts--) {
    const part = Math.ceil(delay / parts);
    frames.push({ ...frame, duration: part * TICK });
    delay -= part;
  }
  return frames;
}
