import type { Size } from '../../base/pixel-types.ts';
import type { Need } from './need.ts';

// What to keep and decode, as pure functions of what the players need.

/** Frames ahead of a playing player: in a sliding window, and at most where the whole loop is kept. */
const WINDOW = 8;
const LONG_WINDOW = 32;
/** A backward run starts with a seek, so longer runs cost less. */
const BACKWARD_WINDOW = 16;
/** The most frames in one request, so that a seek never waits behind many. */
const BATCH = 16;

/** How many frames beside the one on screen a player wants at hand, where its loop is not kept whole. */
export function windowOf({ activity, backward }: Need): number {
  if (activity === 'offscreen') return 0;
  if (activity === 'hidden') return WINDOW / 2;
  if (backward) return BACKWARD_WINDOW;
  return activity === 'playing' ? WINDOW : 2;
}

export function isInSight({ activity }: Need): boolean {
  return activity === 'playing' || activity === 'paused';
}

/** The frames that a player wants decoded ahead, the nearest first. */
export function framesAhead(need: Need, capacity: number): number[] {
  const count = windowOf(need);
  if (need.bufferAll && isInSight(need)) return need.upcoming(Math.min(capacity, need.frames.length * 2), 0, 0);
  const keepsLoop = need.activity === 'playing' && capacity >= need.frames.length;
  return need.upcoming(count, keepsLoop ? LONG_WINDOW : count, 1000);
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
  needs: readonly Need[],
  lists: readonly number[][],
  wanted: ReadonlySet<number>,
  isFresh: (index: number) => boolean,
): number[] {
  const runs = needs.flatMap((need, at) => {
    const list = isInSight(need) ? lists[at].filter((index) => wanted.has(index)) : [];
    const isPaused = need.activity === 'paused';
    // A picture of the wrong size is replaced where it is, unless play is about to move on.
    if (isPaused && need.shown !== undefined) list.unshift(need.shown);
    const isDue = list.findIndex((index) => !isFresh(index)) <= list.length / 2;
    return isDue || need.bufferAll || (isPaused && !need.backward) ? list.filter((index) => !isFresh(index)) : [];
  });
  return [...new Set(runs)].slice(0, BATCH);
}

/** The scale to cache at: that of the largest view, if it is much smaller than the source. */
export function chooseScale(needs: readonly Need[], current: number): number {
  const zoom = needs.reduce((largest, need) => Math.max(largest, need.zoom ?? 0), 0) || current;
  if (zoom > 0.8) return 1;
  // A view that shrinks a little keeps its frames.
  return zoom > current * 1.01 || zoom < current * 0.8 ? zoom : current;
}

export function scaleSize({ width, height }: Size, scale: number): Size {
  return { width: Math.max(Math.round(width * scale), 1), height: Math.max(Math.round(height * scale), 1) };
}
