import type { Rect, Size } from '../base/pixel-types.ts';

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
