import type { Player } from '../../player/types.ts';
import { canSeek } from './abilities.ts';

/** Pauses first, since a step that playback runs over cannot be seen. */
export function step(player: Player, count: number): void {
  if (!canSeek(player.getState())) return;
  player.pause();
  // A failure shows in the player's state.
  player.step(count).catch(() => {});
}
