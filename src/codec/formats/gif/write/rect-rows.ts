import type { Rect } from '../../../../base/pixel-types.ts';

/** Visits each row of a rectangle: where it starts and ends in the picture, and where it starts in the rectangle. */
export function eachRowOf(
  rect: Rect,
  width: number,
  visit: (start: number, end: number, offset: number) => void,
): void {
  for (let row = 0; row < rect.height; row++) {
    const start = (rect.y + row) * width + rect.x;
    visit(start, start + rect.width, row * rect.width);
  }
}

/** A rectangle of a picture, row after row. One of whole rows is a view and not a copy. */
export function cutRect<T extends Int32Array | Uint8Array>(picture: T, rect: Rect, width: number): T {
  const rows = picture.subarray(rect.y * width, rect.y * width + rect.width * rect.height) as T;
  if (rect.width === width) return rows;
  const part = rows.slice() as T;
  eachRowOf(rect, width, (start, end, offset) => part.set(picture.subarray(start, end), offset));
  return part;
}

/** Puts back what `cutRect` gave. */
export function pasteRect(picture: Int32Array, part: Int32Array, rect: Rect, width: number): void {
  if (rect.width === width) return;
  eachRowOf(rect, width, (start, _end, offset) => picture.set(part.subarray(offset, offset + rect.width), start));
}
