import { elementOf, hasModifier, type KeyEvent } from '../../canvas/input/events.ts';
import { canSeek } from '../playback/abilities.ts';
import { step, togglePlay } from '../playback/actions.ts';
import type { Cursor } from '../seeking/cursor.ts';
import { horizontalDistance } from '../../canvas/input/seek-keys.ts';
import { toggleFullscreen } from './fullscreen.ts';
import { offersFullscreen, type Shell } from './shell.ts';

interface Shortcut {
  run(): void;
  /** Whether a key that is held down runs it again. */
  repeats: boolean;
}

/**
 * The keys that work anywhere in the player, as in the common video players. Up and down still scroll the page.
 * The `cursor` must last from one key to the next.
 */
export function onShellKeyDown(event: KeyEvent, shell: Shell, cursor: Cursor): void {
  const isTaken = event.defaultPrevented || hasModifier(event) || (event.target as Element).matches('select');
  if (isTaken || !shell.hasControls) return;
  const shortcut = shortcutFor(event, shell, cursor);
  if (!shortcut) return;
  event.preventDefault();
  if (shortcut.repeats || !event.repeat) shortcut.run();
}

function shortcutFor(event: KeyEvent, shell: Shell, cursor: Cursor): Shortcut | undefined {
  const { player } = shell;
  const state = player.getState();
  const key = event.key.toLowerCase();
  // On a control, Space is that control's own key.
  const isSpaceOnShell = key === ' ' && event.target === event.currentTarget;

  if (key === 'k' || isSpaceOnShell) return { run: () => togglePlay(player), repeats: false };
  if (key === 'f' && offersFullscreen(state, shell))
    return { run: () => toggleFullscreen(elementOf(event)), repeats: false };
  if (key === ',') return { run: () => step(player, -1), repeats: true };
  if (key === '.') return { run: () => step(player, 1), repeats: true };
  const distance = horizontalDistance(event);
  if (distance !== undefined && canSeek(state)) return { run: () => cursor.moveBy(distance), repeats: true };
}
