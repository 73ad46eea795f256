import { nearestFrame } from '../animation/nearest-frame.ts';
import type { Course } from './motion.ts';

// Which frames to hold decoded for a player that is not playing, and may be scrubbed at any moment.

/** The milliseconds between two refreshes of a common screen. */
const REFRESH_TIME = 16;
/** How many frames a scrub keeps behind it, in case it turns round. */
const FRAMES_BEHIND = 2;

export interface Decoding {
  /** How many milliseconds a frame takes, and how many are made side by side. */
  delay: number;
  lanes: number;
  /** Whether a frame can be made without a download. */
  isAtHand(frame: number): boolean;
  /** Whether it is decoded, or being decoded. */
  has(frame: number): boolean;
}

/** The frame to decode first. There is none if the scrub will be far off by the time that it is ready. */
export function frameToAwait(course: Course, decoding: Decoding): number | undefined {
  const isOutrun = course.speed * decoding.delay > 1 && decoding.delay > REFRESH_TIME;
  return isOutrun ? undefined : nearestFrame(course.frames, course.position, isWorthDecoding(course, decoding));
}

/** The frames to decode in advance, the most pressing first. */
export function framesAround(course: Course, decoding: Decoding, count: number): number[] {
  const { frames, position, heading, isUnderWay, speed } = course;
  const isWorthIt = isWorthDecoding(course, decoding);
  // It goes round the ends, as a turntable does.
  const frameAt = (distance: number): number => frames.at((position + distance * heading) % frames.length)!;
  const list = new Set<number>();
  const add = (distance: number, passes: (frame: number) => boolean): void => {
    if (passes(frameAt(distance))) list.add(frameAt(distance));
  };

  // It is too late to start on the frames that are about to be reached, but those that are under way will be of use.
  const lead = Math.floor(speed * decoding.delay);
  if (speed > 0)
    for (let distance = -strideOf(course, decoding); distance <= lead; distance++) add(distance, decoding.has);
  for (let distance = lead + 1; distance < frames.length && list.size < count; distance++) {
    add(distance, isWorthIt);
    const mayTurnBack = !isUnderWay || (speed === 0 && distance <= FRAMES_BEHIND);
    if (mayTurnBack) add(-distance, isWorthIt);
  }
  return [...list];
}

function isWorthDecoding(course: Course, decoding: Decoding): (frame: number) => boolean {
  const stride = strideOf(course, decoding);
  const last = course.frames.at(-1);
  return (frame) => (frame % stride === 0 || frame === last) && decoding.isAtHand(frame);
}

/**
 * A fast scrub gets every second frame, or every fourth and so on: no more than can be decoded, and than a screen can
 * show. With powers of two, the choice holds while the speed wavers, and falls on the files that arrive first.
 */
function strideOf({ speed, frames }: Course, { delay, lanes }: Decoding): number {
  const timeForEach = Math.max(delay / lanes, REFRESH_TIME / 3);
  const stride = Math.min(speed * timeForEach, frames.length / 4);
  return 2 ** Math.ceil(Math.log2(Math.max(stride, 1)));
}
