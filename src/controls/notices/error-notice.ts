import { ImageError } from '../../base/image-error.ts';
import type { ControlEvent } from '../../canvas/input/events.ts';
import { forControls } from '../../player/for-controls.ts';
import type { Player, PlayerState } from '../../player/types.ts';
import { isFile } from '../../sources/animation/source-types.ts';
import { keepFocusInShell } from '../dom/shell-element.ts';
import type { Shell } from '../shell/shell.ts';

/** A server may answer better next time, but a bad file in memory stays bad. */
export function offersRetry({ error }: PlayerState, player: Player): boolean {
  const isBadFile = error instanceof ImageError && error.code !== 'network';
  const { source } = forControls(player);
  const isInMemory = isFile(source) && typeof source !== 'string';
  return !(isBadFile && isInMemory);
}

export function onRetryClick(event: ControlEvent, { player }: Shell): void {
  keepFocusInShell(event);
  // Another failure shows in the player's state.
  player.load().catch(() => {});
}
