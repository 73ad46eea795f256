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

/** A pointer that is down on the scrubber. */
interface Press {
  pointerId: number;
  /** Where a finger or a pen came down, for as long as it may yet scroll the page. */
  undecidedAt?: { x: number; y: number };
  resume?: () => void;
}

/** How far in CSS pixels a finger may stray and still tap. */
const TAP_SLACK = 8;

type Handler = (event: PointerEvent<HTMLElement>) => void;

interface Scrubbing {
  /** The pointer that hovers or drags, if any. */
  pointer: Pointer | undefined;
  press: Handler;
  move: Handler;
  release: Handler;
  cancel: Handler;
  leave: Handler;
}

function shareAlong(rail: HTMLElement, clientX: number): number {
  const { left, right, width } = rail.getBoundingClientRect();
  return clamp((isRightToLeft(rail) ? right - clientX : clientX - left) / (width || 1), 0, 1);
}

/**
 * Follows a pointer along a rail. A drag holds playback, and gives it back at its end. A finger seeks only once it
 * moves sideways or lifts, since until then it may be starting to scroll the page.
 */
export function useScrubbing(
  player: Player,
  rail: RefObject<HTMLElement | null>,
  onDrag: (share: number) => void,
): Scrubbing {
  const [pointer, setPointer] = useState<Pointer>();
  const pressed = useRef<Press>(undefined);

  const endPress = useCallback(() => {
    const resume = pressed.current?.resume;
    pressed.current = undefined;
    setPointer(undefined);
    resume?.();
  }, []);

  // A scrubber that goes away in mid-drag must not leave its player paused.
  useEffect(() => endPress, [endPress, player]);

  function follow(clientX: number, dragging: boolean): void {
    if (!rail.current || !canSeek(player.getState())) return;
    const share = shareAlong(rail.current, clientX);
    setPointer({ share, dragging });
    if (dragging) onDrag(share);
  }

  function startDrag({ pointerId, clientX }: PointerEvent): void {
    const resume = player.getState().playing ? internalsOf(player).interrupt() : undefined;
    pressed.current = { pointerId, resume };
    follow(clientX, true);
  }

  return {
    pointer,
    press(event) {
      const { pointerId, pointerType, clientX: x, clientY: y } = event;
      if (event.button !== 0 || pressed.current || !canSeek(player.getState())) return;
      // Capturing throws for a pointer that a script made up.
      if (event.isTrusted) event.currentTarget.setPointerCapture(pointerId);
      if (pointerType === 'touch' || pointerType === 'pen') pressed.current = { pointerId, undecidedAt: { x, y } };
      else startDrag(event);
    },
    move(event) {
      if (!pressed.current && event.pointerType !== 'touch') follow(event.clientX, false);
      if (event.pointerId !== pressed.current?.pointerId) return;
      const start = pressed.current.undecidedAt;
      if (!start) return follow(event.clientX, true);
      const [sideways, upright] = [event.clientX - start.x, event.clientY - start.y].map(Math.abs);
      if (Math.max(sideways, upright) <= TAP_SLACK) return;
      if (sideways > upright) startDrag(event);
      else endPress();
    },
    release(event) {
      if (event.pointerId !== pressed.current?.pointerId) return;
      if (pressed.current.undecidedAt) startDrag(event);
      endPress();
    },
    cancel({ pointerId }) {
      if (pointerId === pressed.current?.pointerId) endPress();
    },
    leave() {
      if (!pressed.current) setPointer(undefined);
    },
  };
}
