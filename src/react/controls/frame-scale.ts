import type { FramePosition } from './labels.ts';

/** Frames laid along a line in proportion to their durations. A share runs from 0 at its start to 1 at its end. */
export interface FrameScale {
  /** The frame that covers a share. Beyond an end, the frame at that end. */
  frameAt(share: number): number;
  /** Where a frame's handle stands. */
  shareOf(frame: number): number;
  positionOf(frame: number): FramePosition;
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export function createFrameScale(durations: readonly number[]): FrameScale {
  const last = Math.max(0, durations.length - 1);
  const starts = [0];
  for (const [index, duration] of durations.entries()) starts.push(starts[index] + duration);
  const duration = starts[durations.length];

  return {
    frameAt(share) {
      if (share <= 0) return 0;
      if (duration === 0) return clamp(Math.round(share * last), 0, last);
      let [low, high] = [0, last];
      while (low < high) {
        const middle = Math.ceil((low + high) / 2);
        if (starts[middle] <= share * duration) low = middle;
        else high = middle - 1;
      }
      return low;
    },
    shareOf(frame) {
      if (last === 0) return 0;
      const index = clamp(frame, 0, last);
      // The handle stands further into its frame the later that is. So it reaches both ends of the track, and a click
      // on it never lands in another frame.
      return duration === 0 ? index / last : (starts[index] + (durations[index] * index) / last) / duration;
    },
    positionOf(frame) {
      const index = clamp(frame, 0, last);
      return { frame: index, frameCount: durations.length, time: starts[index], duration };
    },
  };
}
