import type { KeyboardEvent } from 'react';
import type { Player } from '../../player/types.ts';
import { canSeek } from './abilities.ts';
import { hasModifier, horizontalDistance } from './seek-keys.ts';
import { step } from './step.ts';
import { togglePlay } from './toggle-play.ts';
import { useSeeker } from './use-seeker.ts';

/** The keys that work anywhere in the player, as in the common video players. Up and down still scroll the page. */
export function useShortcuts(player: Player, toggleFullscreen?: () => void): (event: KeyboardEvent) => void {
  const { moveBy } = useSeeker(player);

  function actionFor(event: KeyboardEvent): (() => void) | undefined {
    const key = event.key.toLowerCase();
    const unlessHeld = (action: () => void) => (event.repeat ? () => {} : action);
    // On a control, Space is that control's own key.
    if (key === 'k' || (key === ' ' && event.target === event.currentTarget))
      return unlessHeld(() => togglePlay(player));
    if (key === 'f') return toggleFullscreen && unlessHeld(toggleFullscreen);
    if (key === ',' || key === '.') return () => step(player, key === '.' ? 1 : -1);
    const distance = horizontalDistance(event);
    if (distance !== undefined && canSeek(player.getState())) return () => moveBy(distance);
  }

  return (event) => {
    if (hasModifier(event) || (event.target as Element).matches('select')) return;
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  };
}
