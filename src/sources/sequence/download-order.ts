import type { Course } from './motion.ts';

// Which file to fetch in advance. Every 16th frame comes before every 8th, and so on, so that the gaps are always even.

/** About how many frames make a first rough version of the whole. */
export const OUTLINE_FRAMES = 8;
/** For how many milliseconds of a scrub the frames in its path go before those beyond. */
const HORIZON = 1000;

export interface Supply {
  frameCount: number;
  /** How many files may be fetched in advance. */
  capacity: number;
  /** How many milliseconds a download takes. */
  delay: number;
  /** Whether a frame's file has neither arrived nor been requested. */
  isNeeded(frame: number): boolean;
}

export function nextDownload(course: Course, supply: Supply): number | undefined {
  const { frameCount, capacity, delay, isNeeded } = supply;
  const { speed } = course;
  const spacingOf = (frame: number): number => (frame === 0 || frame === frameCount - 1 ? Infinity : frame & -frame);

  /** Of those that are as coarse, it takes the first. */
  function coarsest(frames: readonly number[], count: number): number | undefined {
    let best: number | undefined;
    for (const frame of frames) {
      const isCoarser =
        best === undefined ? spacingOf(frame) >= frameCount / count : spacingOf(frame) > spacingOf(best);
      if (isCoarser && isNeeded(frame)) best = frame;
    }
    return best;
  }

  const here = course.frames[course.position];
  const all = [here, ...neighboursOf(here, frameCount)];
  if (speed === 0) return coarsest(all, capacity);
  // What the scrub has passed, or will have passed when the file arrives, waits until it stops.
  const ahead = framesAhead(course, speed * delay);
  return (
    coarsest(all, OUTLINE_FRAMES) ?? coarsest(ahead.slice(0, speed * HORIZON), capacity) ?? coarsest(ahead, capacity)
  );
}

/** All the other indexes, the nearest first. */
export function* neighboursOf(index: number, count: number): Generator<number> {
  for (let distance = 1; distance < count; distance++) {
    if (index - distance >= 0) yield index - distance;
    if (index + distance < count) yield index + distance;
  }
}

function framesAhead({ frames, position, heading }: Course, lead: number): number[] {
  const onward = heading > 0 ? frames.slice(position + 1) : frames.slice(0, position).reverse();
  return onward.slice(Math.floor(lead));
}
