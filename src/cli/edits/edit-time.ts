import type { ImageFrames } from '../../edit/index.ts';
import type { Options } from '../arguments/options.ts';
import type { TimeSpan } from '../arguments/values.ts';
import { badCommand } from '../errors/failure.ts';
import { showSeconds } from '../terminal/amounts.ts';

/** In milliseconds. An overlap under this is an error of rounding. */
const LEAST_OVERLAP = 0.001;

/** Durations stay exact here. The encoder rounds them to its format, and merges frames that are too brief to play. */
export function editTime(source: ImageFrames, { fps, trim, speed, reverse }: Options): ImageFrames {
  let frames = source;
  if (fps) frames = retime(frames, () => 1000 / fps);
  if (trim) frames = keepSpan(frames, trim);
  if (speed) frames = retime(frames, (duration) => duration / speed);
  return reverse ? frames.reverse() : frames;
}

function retime(source: ImageFrames, change: (duration: number, index: number) => number): ImageFrames {
  const frames = source.slice();
  source.durations.forEach((duration, index) => frames.setDuration(index, change(duration, index)));
  return frames;
}

/** A frame that lies across an end keeps the part of its time that is inside. */
function keepSpan(frames: ImageFrames, { start, end }: TimeSpan): ImageFrames {
  let time = 0;
  const overlaps = frames.durations.map((duration) => {
    const from = Math.max(time, start);
    time += duration;
    return Math.min(time, end) - from;
  });
  const isKept = (overlap: number) => overlap >= LEAST_OVERLAP;
  const first = overlaps.findIndex(isKept);
  if (first < 0) throw badCommand(`--trim leaves no frame. The animation lasts ${showSeconds(time)}.`);
  return retime(frames.slice(first, overlaps.findLastIndex(isKept) + 1), (_, index) => overlaps[first + index]);
}
