// For what a container query cannot do: style the picture beside the container, work in older browsers, and tell a height
// that the page has set from the picture's own.
import type { Size } from '../../base/pixel-types.ts';
import { sameValue } from '../../base/same-value.ts';
import { windowOf } from '../../canvas/dom.ts';

/** Below this width in CSS pixels, one button lies over the picture. The stylesheet has the same number. */
const NARROWEST_BAR = 160;

/** A player that CSS holds lower than this has no room for a bar. */
const LOWEST_WITH_BAR = 120;

/** By how many CSS pixels rounding may put a picture's height off its ratio. */
const ROUNDING = 2;

export interface Room {
  isNarrow: boolean;
  /** The height at which the shell had no room for a bar, for as long as it keeps that height. */
  tooLowAt?: number;
}

export const AMPLE_ROOM: Room = { isNarrow: false };

/**
 * Tells when a shell's room differs from the `room` that it is rendered for. Render that, and then watch again.
 * `ratio` is the picture's own width over its height. Returns the function that stops.
 */
export function watchRoom(shell: HTMLElement, ratio: number, room: Room, onChange: (room: Room) => void): () => void {
  const { ResizeObserver } = windowOf(shell);
  // Test environments without layout have none.
  if (!ResizeObserver) return () => {};

  function roomIn({ width, height }: Size): Room {
    const isNarrow = width < NARROWEST_BAR;
    // In older browsers the bar moves only with the next render, so the height is judged after that.
    if (isNarrow !== room.isNarrow) return { ...room, isNarrow };
    // Without the bar nothing shows that the picture was squeezed, so the verdict lasts as long as the height.
    if (height === room.tooLowAt) return room;
    const isTooLow = height < LOWEST_WITH_BAR && isHeightSet(shell, ratio);
    return { isNarrow, tooLowAt: isTooLow ? height : undefined };
  }

  const observer = new ResizeObserver(([{ contentRect }]) => {
    const next = roomIn(contentRect);
    if (!sameValue(next, room)) onChange(next);
  });
  observer.observe(shell);
  return () => observer.disconnect();
}

/** A height that the page has set puts the picture's box out of its own ratio. */
function isHeightSet(shell: HTMLElement, ratio: number): boolean {
  const picture = shell.querySelector<HTMLElement>('canvas.aik-picture');
  if (!picture) return false;
  return Math.abs(picture.offsetHeight - picture.offsetWidth / ratio) > ROUNDING;
}
