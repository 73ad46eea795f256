import type { ControlEvent } from '../../canvas/input/events.ts';
import { keepFocusInShell } from '../dom/shell-element.ts';
import type { Shell } from '../shell/shell.ts';

export function onRetryClick(event: ControlEvent, { player }: Shell): void {
  keepFocusInShell(event);
  // Another failure shows in the player's state.
  player.load().catch(() => {});
}
