import { useRef, useState } from 'react';
import { internalsOf } from '../../player/create-player.ts';
import type { Player } from '../../player/types.ts';
import { clamp } from './frame-scale.ts';

// A position is an index into `segmentFrames`. A frame's own index would not do, as a tag may list a frame twice.

export interface Seeker {
  /** The position asked for, until it is painted. */
  target: number | undefined;
  seek: (position: number) => void;
  /** Counts from the last position asked for, so that no key is lost while a frame decodes. It stops at the ends. */
  moveBy: (distance: number) => void;
}

/** Beside a controlled `frame`, a seek only proposes and settles at once. The prop is then what was last asked for. */
function currentPosition(player: Player): number {
  const { frame, position, segmentFrames } = player.getState();
  const controlled = internalsOf(player).options.frame ?? frame;
  return controlled !== frame && segmentFrames.includes(controlled) ? segmentFrames.indexOf(controlled) : position;
}

/** Seeking for a control. Playback does not render the component that uses it. */
export function useSeeker(player: Player): Seeker {
  const [target, setTarget] = useState<number>();
  const pending = useRef<{ position: number }>(undefined);

  function seek(wanted: number): void {
    const { segmentFrames } = player.getState();
    const position = clamp(wanted, 0, segmentFrames.length - 1);
    if (pending.current?.position === position) return;
    const request = (pending.current = { position });
    const settle = (): void => {
      if (pending.current !== request) return;
      pending.current = undefined;
      setTarget(undefined);
    };
    setTarget(position);
    // A failure shows in the player's state.
    internalsOf(player).seek({ frame: segmentFrames[position], position }).then(settle, settle);
  }

  return {
    target,
    seek,
    moveBy: (distance) => seek((pending.current?.position ?? currentPosition(player)) + distance),
  };
}
