import type { Player } from '../../player/types.ts';
import { canPlay } from './abilities.ts';

export function togglePlay(player: Player): void {
  const state = player.getState();
  if (!canPlay(state)) return;
  if (state.playing) player.pause();
  else player.play();
}
