import type { Rect, Size } from '../../base/pixel-types.ts';

/** The part of a rectangle that lies on a canvas. It may be empty. */
export function clip(rect: Rect, canvas: Size): Rect {
  const x = Math.min(Math.max(rect.x, 0), canvas.width);
  const y = Math.min(Math.max(rect.y, 0), canvas.height);
  const width = Math.max(Math.min(rect.x + rect.width, canvas.width) - x, 0);
  const height = Math.max(Math.min(rect.y + rect.height, canvas.height) - y, 0);
  return { x, y, width, height };
}

/** Whether a rectangle leaves no pixel of the canvas out. */
export function covers(rect: Rect, canvas: Size): boolean {
  const { width, height } = clip(rect, canvas);
  return width === canvas.width && height === canvas.height;
}

/** The rectangle round two. */
export function union(one: Rect, other: Rect = one): Rect {
  const x = Math.min(one.x, other.x);
  const y = Math.min(one.y, other.y);
  const right = Math.max(one.x + one.width, other.x + other.width);
  const bottom = Math.max(one.y + one.height, other.y + other.height);
  return { x, y, width: right - x, height: bottom - y };
}

export function contains(outer: Rect, inner: Rect): boolean {
  return covers(within(inner, outer), inner);
}

/** A rectangle as seen from the corner of a window. */
export function within(window: Rect, rect: Rect): Rect {
  return { x: rect.x - window.x, y: rect.y - window.y, width: rect.width, height: rect.height };
}

/** A rectangle with a margin round it, as far as that lies on a canvas. */
export function grow({ x, y, width, height }: Rect, margin: number, canvas: Size): Rect {
  return clip({ x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin }, canvas);
}
