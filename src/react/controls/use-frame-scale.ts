import { useMemo } from 'react';
import type { Player } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { createFrameScale, type FrameScale } from './frame-scale.ts';

/** The scale of the frames in play. It counts them from 0, as if the segment were the whole animation. */
export function useFrameScale(player: Player): FrameScale {
  const frames = usePlayerState(player, (state) => state.segmentFrames);
  const durations = usePlayerState(player, (state) => state.durations);
  return useMemo(() => createFrameScale(frames.map((frame) => durations[frame])), [frames, durations]);
}
