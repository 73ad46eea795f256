import { firstAbove } from '../base/first-above.ts';
import type { Playhead } from './playhead.ts';
import {
  frameOf,
  nearestPosition,
  playOf,
  positionOf,
  sourceTimeOf,
  stepOf,
  wrapPosition,
  type Timeline,
} from './timeline.ts';

/** A move to a frame, a time or the start, and then on by some frames. With none of the three, it starts in place. */
export interface Seek {
  frame?: number;
  /** Which place in the segment is meant, where a tag lists `frame` twice. */
  position?: number;
  time?: number;
  rewind?: boolean;
  by?: number;
  /** Whether it comes from a controlled `frame`. Beside one, any other seek is only a proposal. */
  isControlled?: boolean;
}

/** Of two seeks the later wins, but steps add up. */
export function combineSeeks(earlier: Seek | undefined, later: Seek): Seek {
  if (!earlier || later.by === undefined) return later;
  return { ...earlier, by: (earlier.by ?? 0) + later.by };
}

/** Whether the frame that a seek asks for has arrived, or never will. */
export function canSeek({ timeline, frame }: Playhead, seek: Seek): boolean {
  if (!timeline.growing) return true;
  const [first] = timeline.frames;
  const start = frameNamedBy(seek, timeline) ?? (seek.rewind ? first : frame);
  const target = Math.max(start, first) + (seek.by ?? 0);
  return target >= first && target < timeline.sourceEnds.length;
}

/** Where a seek leads, unless it asks for no move. It stays within the present play, unless it rewinds or comes after the end. */
export function destinationOf(playhead: Playhead, seek: Seek): { step: number; offset: number } | undefined {
  const { timeline } = playhead;
  const { rewind, time, by = 0 } = seek;
  const named = frameNamedBy(seek, timeline);
  if (named === undefined && !rewind && by === 0) return;

  const from = rewind ? 0 : playhead.step;
  const start =
    named === undefined
      ? positionOf(timeline, from)
      : nearestPosition(timeline, Math.min(named, timeline.sourceEnds.length), seek.position);
  const step = stepOf(timeline, wrapPosition(timeline, start + by), playhead.ended ? 0 : playOf(timeline, from));
  const frame = frameOf(timeline, step);
  const isWithinFrame = time !== undefined && frame === named;
  return { step, offset: isWithinFrame ? Math.max(time - sourceTimeOf(timeline, frame), 0) : 0 };
}

function frameNamedBy({ frame, time }: Seek, { sourceEnds }: Timeline): number | undefined {
  // A sum of fractions can lie a hair after the start of its frame.
  return time === undefined ? frame : firstAbove(sourceEnds, time + 1e-4);
}
