import { useMemo } from 'react';
import type { Player } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { createFrameScale, type FrameScale } from './frame-scale.ts';

export function useFrameScale(player: Player): FrameScale {
  const durations = usePlayerState(player, (state) => state.durations);
  return useMemo(() => createFrameScale(durations), [durations]);
}
