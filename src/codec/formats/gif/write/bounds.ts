import type { Rect } from '../../../../base/pixel-types.ts';

/** The smallest rectangle around some pixels, which grows as they are added. */
export class Bounds {
  private left = Infinity;
  private top = Infinity;
  private right = -1;
  private bottom = -1;

  /** Adds the pixels of a row from `first` to `last`. */
  addRow(y: number, first: number, last: number): void {
    this.left = Math.min(this.left, first);
    this.right = Math.max(this.right, last);
    this.top = Math.min(this.top, y);
    this.bottom = Math.max(this.bottom, y);
  }

  addRect({ x, y, width, height }: Rect): void {
    this.addRow(y, x, x + width - 1);
    this.addRow(y + height - 1, x, x + width - 1);
  }

  get rect(): Rect | undefined {
    const { left, top, right, bottom } = this;
    return right < 0 ? undefined : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
  }
}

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
