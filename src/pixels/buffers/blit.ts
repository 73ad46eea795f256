import type { Pixels, Rect, Size } from '../../base/pixel-types.ts';
import { blendWords, colorWords, isAligned, readWords } from './blend-words.ts';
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
  if (!isAligned(canvas)) {
    // A caller's buffer may start at any byte, where words cannot be written.
    const rect = clip({ x: left, y: top, width: patch.width, height: patch.height }, canvas);
    const part = readRect(canvas, rect);
    blendOver(part, patch, left - rect.x, top - rect.y);
    replace(canvas, part, rect.x, rect.y);
    return;
  }
  const below = colorWords(canvas);
  const above = readWords(patch);
  eachRun(canvas, patch, left, top, (to, from, length) =>
    blendWords(below, to / 4, above, from / 4, length / 4, false),
  );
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
