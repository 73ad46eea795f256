import type { Pixels, Rect, Size } from '../base/pixel-types.ts';
import { createPixels } from './pixels.ts';
import { clip } from './rect.ts';

/** Makes a rectangle transparent. */
export function clearRect(canvas: Pixels, rect: Rect): void {
  eachRun(canvas, rect, rect.x, rect.y, (to, _, length) => canvas.data.fill(0, to, to + length));
}

/** Copies out a rectangle. What lies outside the canvas is transparent. */
export function readRect(canvas: Pixels, rect: Rect): Pixels {
  const part = createPixels(rect.width, rect.height);
  replace(part, canvas, -rect.x, -rect.y);
  return part;
}

/** Overwrites the canvas with a patch whose top left is at (left, top). */
export function replace(canvas: Pixels, patch: Pixels, left: number, top: number): void {
  eachRun(canvas, patch, left, top, (to, from, length) => {
    canvas.data.set(patch.data.subarray(from, from + length), to);
  });
}

/** Draws a patch over the canvas, blending straight alpha on the stored values. */
export function blendOver(canvas: Pixels, patch: Pixels, left: number, top: number): void {
  const below = canvas.data;
  const above = patch.data;
  eachRun(canvas, patch, left, top, (to, from, length) => {
    for (const end = from + length; from < end; from += 4, to += 4) {
      const alpha = above[from + 3];
      if (alpha === 0) continue;
      if (alpha === 255 || below[to + 3] === 0) {
        below[to] = above[from];
        below[to + 1] = above[from + 1];
        below[to + 2] = above[from + 2];
        below[to + 3] = alpha;
        continue;
      }
      const showing = (below[to + 3] * (255 - alpha)) / 255;
      const total = alpha + showing;
      below[to] = (above[from] * alpha + below[to] * showing) / total;
      below[to + 1] = (above[from + 1] * alpha + below[to + 1] * showing) / total;
      below[to + 2] = (above[from + 2] * alpha + below[to + 2] * showing) / total;
      below[to + 3] = total;
    }
  });
}

/** Visits the bytes that a patch and a canvas share: row by row, or all at once where the rows join up. */
function eachRun(
  canvas: Pixels,
  patch: Size,
  left: number,
  top: number,
  visit: (to: number, from: number, length: number) => void,
): void {
  const { x, y, width, height } = clip({ x: left, y: top, width: patch.width, height: patch.height }, canvas);
  const rows = width === canvas.width && width === patch.width ? height : 1;
  for (let row = y; width > 0 && row < y + height; row += rows) {
    visit((row * canvas.width + x) * 4, ((row - top) * patch.width + x - left) * 4, width * rows * 4);
  }
}
