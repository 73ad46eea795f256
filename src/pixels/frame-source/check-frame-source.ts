import type { FrameSource } from '../../base/frame-source.ts';
import { checkSize } from '../buffers/pixels.ts';

/** Throws unless a caller's source has a size, frames and a loop count that make sense. */
export function checkFrameSource(source: FrameSource): void {
  const { loopCount = 0 } = source;
  const durations = Array.from(source.durations ?? []);
  if (durations.length === 0)
    throw new RangeError('There are no frames. A FrameSource needs `durations`, one for each.');
  checkSize(source);
  if (!durations.every((duration) => Number.isFinite(duration) && duration >= 0)) {
    throw new RangeError('A FrameSource needs `durations`: for each frame, its milliseconds, 0 or more.');
  }
  if (!Number.isInteger(loopCount) || loopCount < 0) {
    throw new RangeError(`A FrameSource's loopCount must be a whole number, 0 or more, not ${loopCount}.`);
  }
}
