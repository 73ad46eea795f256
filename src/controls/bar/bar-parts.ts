import type { PlayerState } from '../../player/types.ts';
import { saveChoices } from '../save/save-choices.ts';
import { isMinimal, offersFullscreen, type Shell } from '../shell/shell.ts';
import type { ButtonName } from './buttons.ts';

export type BarPart = ButtonName | 'scrubber' | 'counter' | 'gap' | 'speed' | 'save';

/** What the bar holds, in order. Where every control is left out, the list is empty and there is no bar. */
export function barParts(state: PlayerState, shell: Shell): BarPart[] {
  const isFull = !isMinimal(state, shell);
  const { hidden } = shell;
  const shows: Record<BarPart, boolean> = {
    play: !hidden.includes('play'),
    scrubber: isFull && !hidden.includes('scrubber'),
    counter: isFull && !hidden.includes('counter'),
    previous: isFull && !hidden.includes('step'),
    next: isFull && !hidden.includes('step'),
    gap: true,
    speed: isFull && !hidden.includes('speed'),
    loop: isFull && !hidden.includes('loop'),
    save: isFull && saveChoices(state, shell).length > 0,
    fullscreen: isFull && offersFullscreen(state, shell),
  };
  const parts = (Object.keys(shows) as BarPart[]).filter((part) => shows[part]);
  return parts.some((part) => part !== 'gap') ? parts : [];
}
