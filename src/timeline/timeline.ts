import { firstAbove } from '../base/first-above.ts';
import type { Direction } from '../base/play-order.ts';

/**
 * An order of play. A *step* is one showing of one frame, counted from the start through all the plays.
 * A *position* is an index into `frames`.
 */
export interface Timeline {
  /** The frames of the segment, in forward order. */
  frames: readonly number[];
  reversed: boolean;
  /** Whether it turns round after each play. A turning frame shows once, as the end of its play. */
  alternates: boolean;
  /** When each step of one cycle ends. A cycle is one play, or there and back. */
  ends: readonly number[];
  /** When each frame of the whole source ends, counted from the start of frame 0. */
  sourceEnds: readonly number[];
  /** Infinity if it loops forever. */
  lastStep: number;
  /** The total number of plays; 0 is forever. */
  loopCount: number;
  /** Whether its end is only the edge of what has arrived. It then stops there, whatever its `loopCount`. */
  growing: boolean;
}

export function createTimeline(
  frames: readonly number[],
  durations: readonly number[],
  direction: Direction,
  loopCount: number,
  growing = false,
): Timeline {
  const alternates = direction.startsWith('alternate') && frames.length > 1;
  const reversed = direction.endsWith('reverse');
  const sourceEnds = runningTotals(durations);
  const timeline: Timeline = {
    frames,
    reversed,
    alternates,
    ends: [],
    sourceEnds,
    lastStep: Infinity,
    loopCount,
    growing,
  };
  const length = alternates ? 2 * frames.length - 2 : frames.length;
  timeline.ends = runningTotals(Array.from({ length }, (_, step) => durations[frameOf(timeline, step)]));
  // With no time in it, a loop would never let the clock move on.
  const plays = growing || cycleTime(timeline) === 0 ? 1 : loopCount;
  if (plays > 0) timeline.lastStep = plays * stepsPerPlay(timeline) - (alternates ? 0 : 1);
  return timeline;
}

export function positionOf({ frames, reversed, alternates }: Timeline, step: number): number {
  const last = frames.length - 1;
  const along = alternates ? last - Math.abs(last - (step % (2 * last))) : step % frames.length;
  return reversed ? last - along : along;
}

/** A position counted round and round the frames, in either direction. */
export function wrapPosition({ frames: { length } }: Timeline, position: number): number {
  return ((position % length) + length) % length;
}

export function frameOf(timeline: Timeline, step: number): number {
  return timeline.frames[positionOf(timeline, step)];
}

/** Which play a step belongs to, from 0. */
export function playOf(timeline: Timeline, step: number): number {
  return Math.floor(Math.max(timeline.alternates ? step - 1 : step, 0) / stepsPerPlay(timeline));
}

/** The step at which a play passes a position. A play past the last is taken as the last. */
export function stepOf(timeline: Timeline, position: number, play: number): number {
  const { frames, reversed, alternates, lastStep } = timeline;
  play = Math.min(play, playOf(timeline, lastStep));
  const backward = reversed !== (alternates && play % 2 === 1);
  return play * stepsPerPlay(timeline) + (backward ? frames.length - 1 - position : position);
}

/** When a step starts. Counted from the timeline's start, because summed ticks drift. */
export function startOf(timeline: Timeline, step: number): number {
  const { ends } = timeline;
  return Math.floor(step / ends.length) * cycleTime(timeline) + (ends[(step % ends.length) - 1] ?? 0);
}

/** The step that is due at a time. It is past `lastStep` once the timeline has ended. */
export function stepAt(timeline: Timeline, time: number): number {
  const { ends, lastStep } = timeline;
  const cycle = cycleTime(timeline);
  if (cycle === 0) return lastStep + 1;
  // The nudge keeps rounding from landing a step's own start in the step before.
  const nudged = time + 1e-6;
  const cycles = Math.floor(nudged / cycle);
  return Math.min(cycles * ends.length + firstAbove(ends, nudged - cycles * cycle), lastStep + 1);
}

/** When a frame starts in its source, whatever the order of play. */
export function sourceTimeOf({ sourceEnds }: Timeline, frame: number): number {
  return sourceEnds[frame - 1] ?? 0;
}

/** The position of the frame nearest to the given one. A tag may list a frame twice, so one position may be preferred. */
export function nearestPosition({ frames }: Timeline, frame: number, preferred = 0): number {
  if (frames[preferred] === frame) return preferred;
  const distance = (position: number): number => Math.abs(frames[position] - frame);
  return frames.reduce((best, _, position) => (distance(position) < distance(best) ? position : best), 0);
}

function runningTotals(durations: readonly number[]): number[] {
  let total = 0;
  return durations.map((duration) => (total += duration));
}

function cycleTime({ ends }: Timeline): number {
  return ends[ends.length - 1];
}

function stepsPerPlay({ frames, alternates }: Timeline): number {
  return frames.length - (alternates ? 1 : 0);
}
