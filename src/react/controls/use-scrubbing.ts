import { type PointerEvent, type RefObject, useCallback, useEffect, useRef, useState } from 'react';
import { internalsOf } from '../../player/create-player.ts';
import type { Player } from '../../player/types.ts';
import { canSeek } from './abilities.ts';
import { isRightToLeft } from './element-props.ts';
import { clamp } from './frame-scale.ts';

/** Where a pointer is along the rail, from 0 to 1. */
interface Pointer {
  share: number;
  dragging: boolean;
}

type Handler = (event: PointerEvent<HTMLElement>) => void;

interface Scrubbing {
  /** The pointer that hovers or drags, if any. */
  pointer: Pointer | undefined;
  press: Handler;
  move: Handler;
  release: Handler;
  leave: Handler;
}

function shareAlong(rail: HTMLElement, clientX: number): number {
  const { left, right, width } = rail.getBoundingClientRect();
  return clamp((isRightToLeft(rail) ? right - clientX : clientX - left) / (width || 1), 0, 1);
}

/** Follows a pointer along a rail. A drag holds playback, and gives it back at its end. */
export function useScrubbing(
  player: Player,
  rail: RefObject<HTMLElement | null>,
  onDrag: (share: number) => void,
): Scrubbing {
  const [pointer, setPointer] = useState<Pointer>();
  const drag = useRef<{ pointerId: number; resume?: () => void }>(undefined);

  const endDrag = useCallback(() => {
    const resume = drag.current?.resume;
    drag.current = undefined;
    setPointer(undefined);
    resume?.();
  }, []);

  // A scrubber that goes away in mid-drag must not leave its player paused.
  useEffect(() => endDrag, [endDrag, player]);

  const move: Handler = ({ pointerId, pointerType, clientX }) => {
    const dragging = drag.current !== undefined;
    const follows = dragging ? pointerId === drag.current?.pointerId : pointerType !== 'touch';
    if (!follows || !rail.current || !canSeek(player.getState())) return;
    const share = shareAlong(rail.current, clientX);
    setPointer({ share, dragging });
    if (dragging) onDrag(share);
  };

  return {
    pointer,
    move,
    press(event) {
      const state = player.getState();
      if (event.button !== 0 || drag.current || !canSeek(state)) return;
      drag.current = { pointerId: event.pointerId };
      // Capturing throws for a pointer that a script made up.
      if (event.isTrusted) event.currentTarget.setPointerCapture(event.pointerId);
      if (state.playing) drag.current.resume = internalsOf(player).interrupt();
      move(event);
    },
    release({ pointerId }) {
      if (pointerId === drag.current?.pointerId) endDrag();
    },
    leave() {
      if (!drag.current) setPointer(undefined);
    },
  };
}
