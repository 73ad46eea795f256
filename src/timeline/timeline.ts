import { firstAbove } from '../base/first-above.ts';
import type { Direction, Segment, Tag } from '../base/play-order.ts';

/**
 * An order of play. A *step* is one showing of one frame, counted from the start through all the plays.
 * A *position* is an index into `frames`.
 */
export interface Timeline {
  /** The frames of the segment, or of each in a queue, in forward order. */
  frames: readonly number[];
  /** The positions of a queue's earlier segments, in the order of play. They show once, before the first play. */
  intro: readonly number[];
  /** For each position, the entry of the queue that it belongs to. */
  entries: readonly (Pick<Tag, 'originals'> & { segment?: Segment })[];
  reversed: boolean;
  /** Whether it turns round after each play. A turning frame shows once, as the end of its play. */
  alternates: boolean;
  /** When each step of the intro and of one cycle ends. A cycle is one play, or there and back. */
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
  intro: readonly number[] = [],
): Timeline {
  const looped = frames.length - intro.length;
  const alternates = direction.startsWith('alternate') && looped > 1;
  const reversed = direction.endsWith('reverse');
  const sourceEnds = runningTotals(durations);
  const timeline: Timeline = {
    frames,
    intro,
    entries: [],
    reversed,
    alternates,
    ends: [],
    sourceEnds,
    lastStep: Infinity,
    loopCount,
    growing,
  };
  const length = intro.length + (alternates ? 2 * looped - 2 : looped);
  timeline.ends = runningTotals(Array.from({ length }, (_, step) => durations[frameOf(timeline, step)]));
  // With no time in it, a loop would never let the clock move on.
  const plays = growing || cycleTime(timeline) === 0 ? 1 : loopCount;
  if (plays > 0) timeline.lastStep = intro.length + plays * stepsPerPlay(timeline) - (alternates ? 0 : 1);
  return timeline;
}

export function positionOf({ frames, intro, reversed, alternates }: Timeline, step: number): number {
  const loopStep = step - intro.length;
  if (loopStep < 0) return intro[step];
  const last = frames.length - intro.length - 1;
  const along = alternates ? last - Math.abs(last - (loopStep % (2 * last))) : loopStep % (last + 1);
  return intro.length + (reversed ? last - along : along);
}

/** A position counted round and round the frames, in either direction. */
export function wrapPosition({ frames: { length } }: Timeline, position: number): number {
  return ((position % length) + length) % length;
}

export function frameOf(timeline: Timeline, step: number): number {
  return timeline.frames[positionOf(timeline, step)];
}

/** Which play a step belongs to, from 0. The intro counts to the first. */
export function playOf(timeline: Timeline, step: number): number {
  const loopStep = step - timeline.intro.length;
  return wholeTimes(stepsPerPlay(timeline), timeline.alternates ? loopStep - 1 : loopStep);
}

/** The step at which a play passes a position. A play past the last is taken as the last. */
export function stepOf(timeline: Timeline, position: number, play: number): number {
  const { frames, intro, reversed, alternates, lastStep } = timeline;
  if (position < intro.length) return intro.indexOf(position);
  play = Math.min(play, playOf(timeline, lastStep));
  const backward = reversed !== (alternates && play % 2 === 1);
  return play * stepsPerPlay(timeline) + (backward ? intro.length + frames.length - 1 - position : position);
}

/** When a step starts. Counted from the timeline's start, because summed ticks drift. */
export function startOf(timeline: Timeline, step: number): number {
  const { ends, intro } = timeline;
  const cycleSteps = ends.length - intro.length;
  const cycles = wholeTimes(cycleSteps, step - intro.length);
  return cycles * cycleTime(timeline) + (ends[step - cycles * cycleSteps - 1] ?? 0);
}

/** The step that is due at a time. It is past `lastStep` once the timeline has ended. */
export function stepAt(timeline: Timeline, time: number): number {
  const { ends, intro, lastStep } = timeline;
  const cycle = cycleTime(timeline);
  // The nudge keeps rounding from landing a step's own start in the step before.
  const nudged = time + 1e-6;
  const cycles = cycle && wholeTimes(cycle, nudged - introTime(timeline));
  return Math.min(cycles * (ends.length - intro.length) + firstAbove(ends, nudged - cycles * cycle), lastStep + 1);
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

/** How often a part fits into a whole, which may be below 0. */
function wholeTimes(part: number, whole: number): number {
  return Math.floor(Math.max(whole, 0) / part);
}

function introTime({ ends, intro }: Timeline): number {
  return ends[intro.length - 1] ?? 0;
}

function cycleTime(timeline: Timeline): number {
  const { ends } = timeline;
  return ends[ends.length - 1] - introTime(timeline);
}

function stepsPerPlay({ frames, intro, alternates }: Timeline): number {
  return frames.length - intro.length - (alternates ? 1 : 0);
}
