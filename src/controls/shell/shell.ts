// The shell is a player's outer element. It holds the picture, the notices and the bar.
import type { Player, PlayerState } from '../../player/types.ts';
import { type Attributes, flag } from '../dom/attributes.ts';
import { isStill } from '../playback/abilities.ts';
import type { Fullscreen } from './fullscreen.ts';
import type { Room } from './room.ts';
import type { Settings } from './settings.ts';

/** All that the parts of a shell follow from, beside the player's state. */
export interface Shell extends Settings {
  player: Player;
  room: Room;
  fullscreen: Fullscreen;
}

export interface ShellMarkup {
  attributes: Attributes;
  /** What stands under the picture, if anything. */
  footer?: 'bar' | 'error';
}

/** Whether one button over the picture takes the bar's place. */
export function isMinimal({ status }: PlayerState, { wantsMinimal, room }: Shell): boolean {
  const isTooLow = room.tooLowAt !== undefined;
  return wantsMinimal || isTooLow || status === 'fallback';
}

export function offersFullscreen(state: PlayerState, { fullscreen, hidden }: Shell): boolean {
  return fullscreen !== 'unavailable' && !hidden.includes('fullscreen') && !isStill(state);
}

export function describeShell(state: PlayerState, shell: Shell): ShellMarkup {
  const kind = isMinimal(state, shell) ? 'minimal' : 'full';
  const attributes: Attributes = {
    className: 'aik-player',
    role: 'group',
    tabIndex: -1,
    'aria-label': shell.labels.player,
    'data-status': state.status,
    'data-playing': flag(state.playing),
    'data-controls': shell.hasControls ? kind : 'none',
    'data-fullscreen': flag(shell.fullscreen === 'on'),
    'data-still': flag(isStill(state)),
    'data-narrow': flag(shell.room.isNarrow),
  };
  if (!shell.hasControls || isStill(state)) return { attributes };
  return { attributes, footer: state.status === 'error' ? 'error' : 'bar' };
}
