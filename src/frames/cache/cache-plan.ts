import type { Size } from '../../base/pixel-types.ts';
import { isInSight, type FrameDemand } from '../../sources/animation/frame-demand.ts';

// What to keep and decode, as pure functions of what the players want.

/** Frames ahead of a playing player: in a sliding window, and at most where the whole loop is kept. */
const WINDOW = 8;
const LONG_WINDOW = 32;
/** A backward run starts with a seek, so longer runs cost less. */
const BACKWARD_WINDOW = 16;
/** The most frames in one request, so that a seek never waits behind many. */
const BATCH = 16;

/** How many frames beside the one on screen a player wants at hand, where its loop is not kept whole. */
export function windowOf({ activity, backward, window }: FrameDemand): number {
  if (window) return window;
  if (activity === 'offscreen') return 0;
  if (activity === 'hidden') return WINDOW / 2;
  if (backward) return BACKWARD_WINDOW;
  return activity === 'playing' ? WINDOW : 2;
}

/** The frames that a player wants decoded ahead, the nearest first. */
export function framesAhead(demand: FrameDemand, capacity: number): number[] {
  const count = windowOf(demand);
  if (demand.bufferAll && isInSight(demand)) {
    // Twice the frames, for a loop that goes there and back.
    return demand.upcoming({ least: Math.min(capacity, demand.frames.length * 2), most: 0, time: 0 });
  }
  const keepsLoop = demand.activity === 'playing' && capacity >= demand.frames.length;
  // Backward, the next frames may be a long run away, so they are asked for early where there is room.
  return demand.upcoming({ least: count, most: keepsLoop || demand.backward ? LONG_WINDOW : count, time: 1000 });
}

/** Merges the players' lists so that each one's nearest frames come first. */
export function interleave(lists: readonly (readonly number[])[]): number[] {
  const merged = new Set<number>();
  for (let rank = 0; lists.some((list) => rank < list.length); rank++) {
    for (const list of lists) if (rank < list.length) merged.add(list[rank]);
  }
  return [...merged];
}

/** The frames to decode next. A window is refilled once half of it is used up, so that frames come in batches. */
export function nextBatch(
  demands: readonly FrameDemand[],
  lists: readonly number[][],
  wanted: ReadonlySet<number>,
  isFresh: (index: number) => boolean,
): number[] {
  const runs = demands.flatMap((demand, at) => {
    const list = isInSight(demand) ? lists[at].filter((index) => wanted.has(index)) : [];
    const isPaused = demand.activity === 'paused';
    // A picture of the wrong size is replaced where it is, unless play is about to move on.
    if (isPaused && demand.shown !== undefined) list.unshift(demand.shown);
    const isHalfUsed = list.findIndex((index) => !isFresh(index)) <= list.length / 2;
    const refillsAtOnce = demand.bufferAll || (isPaused && !demand.backward);
    return isHalfUsed || refillsAtOnce ? list.filter((index) => !isFresh(index)) : [];
  });
  return [...new Set(runs)].slice(0, BATCH);
}

/** The scale to cache at: that of the largest view, if it is much smaller than the source. */
export function chooseScale(demands: readonly FrameDemand[], current: number): number {
  const zoom = demands.reduce((largest, demand) => Math.max(largest, demand.zoom ?? 0), 0) || current;
  if (zoom > 0.95) return 1;
  // A view that shrinks a little keeps its frames.
  return zoom > current * 1.01 || zoom < current * 0.8 ? zoom : current;
}

export function scaleSize({ width, height }: Size, scale: number): Size {
  return { width: Math.max(Math.round(width * scale), 1), height: Math.max(Math.round(height * scale), 1) };
}
