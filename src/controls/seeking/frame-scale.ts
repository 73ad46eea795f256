import { clamp } from '../../base/clamp.ts';
import { firstAbove } from '../../base/first-above.ts';
import type { PlayerState } from '../../player/types.ts';
import type { FramePosition } from '../labels.ts';

/** Frames laid along a line in proportion to their durations. A share runs from 0 at its start to 1 at its end. */
export interface FrameScale {
  /** The frame that covers a share. Beyond an end, the frame at that end. */
  frameAt(share: number): number;
  /** Where a frame's handle stands. */
  shareOf(frame: number): number;
  positionOf(frame: number): FramePosition;
}

export function createFrameScale(durations: readonly number[]): FrameScale {
  const last = Math.max(0, durations.length - 1);
  const starts = [0];
  for (const [index, duration] of durations.entries()) starts.push(starts[index] + duration);
  const duration = starts[durations.length];

  return {
    frameAt(share) {
      if (share <= 0) return 0;
      const frame = duration === 0 ? Math.round(share * last) : firstAbove(starts, share * duration) - 1;
      return Math.min(frame, last);
    },
    shareOf(frame) {
      if (last === 0) return 0;
      const index = clamp(frame, 0, last);
      if (duration === 0) return index / last;
      // The handle stands further into its frame the later that is. So it reaches both ends of the track, and a click
      // on it never lands in another frame.
      const timeIntoFrame = (durations[index] * index) / last;
      return (starts[index] + timeIntoFrame) / duration;
    },
    positionOf(frame) {
      const index = clamp(frame, 0, last);
      return { frame: index, frameCount: durations.length, time: starts[index], duration };
    },
  };
}

/** Making a scale visits every frame, and controls ask for one with each frame that is shown. */
const scales = /* @__PURE__ */ new WeakMap<readonly number[], { durations: readonly number[]; scale: FrameScale }>();

/** The scale of the frames in play. It counts them from 0, as if the segment were the whole animation. */
export function scaleOf({ segmentFrames, durations }: PlayerState): FrameScale {
  const known = scales.get(segmentFrames);
  if (known?.durations === durations) return known.scale;
  const scale = createFrameScale(segmentFrames.map((frame) => durations[frame]));
  scales.set(segmentFrames, { durations, scale });
  return scale;
}
