import { roundTime } from '../read/round-time.ts';
import type { OpenVideoOptions } from '../types.ts';

/** One frame of a clip: which of the video's it shows, and for how many milliseconds. */
export interface PickedFrame {
  frame: number;
  duration: number;
}

/** WebM rounds its times to this many milliseconds. */
const ROUNDING = 1;

/** Trims and thins a video's frames. The result lasts as long as the part that it is from. */
export function pickFrames(
  durations: readonly number[],
  { start = 0, end = Infinity, frameRate = Infinity }: OpenVideoOptions,
): PickedFrame[] {
  const interval = 1000 / frameRate;
  // Where no frame is too short, rounding the times to the rate would only make them uneven.
  const isThinned = durations.some((duration) => duration < interval - ROUNDING);
  const starts: [frame: number, time: number][] = [];
  let time = 0;
  durations.forEach((duration, frame) => {
    const from = Math.max(time, start);
    // A thinned clip shows what the video does at each tick.
    const shownAt = isThinned ? start + Math.max(Math.ceil((from - start - ROUNDING) / interval), 0) * interval : from;
    time += duration;
    const lasts = Math.min(time, end) - shownAt;
    if (lasts > ROUNDING || (!isThinned && lasts > duration / 2))
      starts.push([frame, starts.length > 0 ? shownAt : start]);
  });
  if (start >= time) throw new RangeError(`start is ${start}, but the video ends at ${Math.round(time)} ms.`);
  if (starts.length === 0) starts.push([frameAt(durations, start), start]);
  return starts.map(([frame, from], at) => ({
    frame,
    duration: roundTime((starts[at + 1]?.[1] ?? Math.min(time, end)) - from),
  }));
}

function frameAt(durations: readonly number[], time: number): number {
  let left = time;
  return durations.findIndex((duration) => {
    left -= duration;
    return left < 0;
  });
}
