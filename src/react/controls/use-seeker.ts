import { type KeyboardEvent, useRef, useState } from 'react';
import { internalsOf } from '../../player/create-player.ts';
import type { Player } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { canSeek } from './abilities.ts';
import { isRightToLeft } from './element-props.ts';
import { clamp } from './frame-scale.ts';
import { togglePlay } from './toggle-play.ts';

const LEAP = 10;

interface Seeker {
  /** The frame asked for until it is painted, and otherwise the frame on screen. */
  frame: number;
  /** Whether `frame` is one that is yet to be painted. */
  seeking: boolean;
  seek: (frame: number) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

/** By how many frames a key moves, if it does. */
function distanceFor({ key, shiftKey, currentTarget }: KeyboardEvent, up: number): number | undefined {
  const right = isRightToLeft(currentTarget) ? -1 : 1;
  const step = shiftKey ? LEAP : 1;
  const distances: Record<string, number | undefined> = {
    ArrowRight: right * step,
    ArrowLeft: -right * step,
    ArrowUp: up * step,
    ArrowDown: -up * step,
    PageUp: up * LEAP,
    PageDown: -up * LEAP,
    Home: -Infinity,
    End: Infinity,
  };
  return distances[key];
}

/**
 * Seeking for a control. Keys count from the last frame asked for, so none is lost while a frame decodes.
 * `up` is the way that the up keys move: forward in a slider, back in a list.
 */
export function useSeeker(player: Player, up: 1 | -1): Seeker {
  const painted = usePlayerState(player, (state) => state.frame);
  const [target, setTarget] = useState<number>();
  const pending = useRef<{ frame: number }>(undefined);

  function seek(frame: number): void {
    if (pending.current?.frame === frame) return;
    const request = (pending.current = { frame });
    const settle = (): void => {
      if (pending.current !== request) return;
      pending.current = undefined;
      setTarget(undefined);
    };
    setTarget(frame);
    // A failure shows in the player's state.
    player.seek(frame).then(settle, settle);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const state = player.getState();
    if (event.altKey || event.ctrlKey || event.metaKey || !canSeek(state)) return;
    const distance = distanceFor(event, up);
    if (distance === undefined && event.key !== ' ') return;
    event.preventDefault();
    const last = state.frameCount - 1;
    // Beside a controlled `frame`, a seek only proposes and settles at once. The prop is then what was last asked for.
    const from = Math.min(pending.current?.frame ?? internalsOf(player).options.frame ?? state.frame, last);
    if (distance !== undefined) seek(clamp(from + distance, 0, last));
    else if (!event.repeat) togglePlay(player);
  }

  return { frame: target ?? painted, seeking: target !== undefined, seek, onKeyDown };
}
