import type { KeyboardEvent } from 'react';
import type { Player } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { canSeek } from './abilities.ts';
import { hasModifier, horizontalDistance, verticalDistance } from './seek-keys.ts';
import { togglePlay } from './toggle-play.ts';
import { useSeeker } from './use-seeker.ts';

interface Cursor {
  /** An index into `segmentFrames`: the one asked for until it is painted, and otherwise the one on screen. */
  position: number;
  /** Whether `position` is yet to be painted. */
  seeking: boolean;
  seek: (position: number) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

/**
 * The place that a scrubber or a filmstrip marks, and the keys that move it.
 * `up` is the way that the up keys move: forward in a slider, back in a list.
 */
export function useCursor(player: Player, up: 1 | -1): Cursor {
  const { target, seek, moveBy } = useSeeker(player);
  // The segment may shrink while a seek is under way.
  const position = usePlayerState(player, (state) =>
    target !== undefined && target < state.segmentFrames.length ? target : state.position,
  );

  function onKeyDown(event: KeyboardEvent): void {
    if (hasModifier(event) || !canSeek(player.getState())) return;
    const distance = horizontalDistance(event) ?? verticalDistance(event, up);
    if (distance === undefined && event.key !== ' ') return;
    event.preventDefault();
    if (distance !== undefined) moveBy(distance);
    else if (!event.repeat) togglePlay(player);
  }

  return { position, seeking: target !== undefined, seek, onKeyDown };
}
