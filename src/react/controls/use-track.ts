import { useMemo } from 'react';
import type { Player } from '../../player/player-types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { createTrack, type Track } from './track.ts';

export function useTrack(player: Player): Track {
  const durations = usePlayerState(player, (state) => state.durations);
  return useMemo(() => createTrack(durations), [durations]);
}
