import type { Player } from '../../player/types.ts';
import { canPlay, canSeek } from './abilities.ts';

export function togglePlay(player: Player): void {
  const state = player.getState();
  if (!canPlay(state)) return;
  if (state.playing) player.pause();
  else player.play();
}

/** Pauses first, since a step that playback runs over cannot be seen. */
export function step(player: Player, count: number): void {
  if (!canSeek(player.getState())) return;
  player.pause();
  // A failure shows in the player's state.
  player.step(count).catch(() => {});
}
