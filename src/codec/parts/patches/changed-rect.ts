import type { Pixels, Rect } from '../../../base/pixel-types.ts';
import { readRect } from '../../../pixels/buffers/blit.ts';
import { wordsOf } from '../../../pixels/geometry/result.ts';

/** The least opaque colour word. */
const OPAQUE = 0xff000000;

export function areEqual<Words extends Int32Array | Uint32Array>(one: Words, other: Words): boolean {
  return firstDifference(one, other, 0, one.length) === one.length;
}

/** Gives `end` if there is none. Four words are compared at a time, as the loop costs more than a comparison. */
function firstDifference(one: ArrayLike<number>, other: ArrayLike<number>, start: number, end: number): number {
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const inFirstPair = (one[at] ^ other[at]) | (one[at + 1] ^ other[at + 1]);
    if (inFirstPair | (one[at + 2] ^ other[at + 2]) | (one[at + 3] ^ other[at + 3])) break;
  }
  while (at < end && one[at] === other[at]) at++;
  return at;
}

/** The rectangle round all that differs, with its corner on a grid. No frame is empty, so it is one pixel at least. */
export function changedRect(before: Int32Array, after: Int32Array, width: number, grid = 1): Rect {
  const height = after.length / width;
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, row = 0; y < height; y++, row += width) {
    const first = firstDifference(before, after, row, row + width) - row;
    if (first === width) continue;
    let end = width;
    while (end > right && before[row + end - 1] === after[row + end - 1]) end--;
    [left, top, right, bottom] = [Math.min(left, first), Math.min(top, y), end, y + 1];
  }
  if (right === 0) return { x: 0, y: 0, width: 1, height: 1 };
  const [x, y] = [left - (left % grid), top - (top % grid)];
  return { x, y, width: right - x, height: bottom - y };
}

/**
 * A rectangle of `after` to draw over `before`, clear in each square of `block` pixels that has no change within
 * `margin`. Undefined if that clears nothing, or if a changed pixel is not opaque: decoders do not agree on blending those.
 */
export function maskUnchanged(
  before: Pixels,
  after: Pixels,
  rect: Rect,
  { block, margin }: { block: number; margin: number },
): Pixels | undefined {
  const { width, height } = rect;
  const masked = readRect(after, rect);
  const [old, words] = [wordsOf(readRect(before, rect)), wordsOf(masked)];
  const columns = Math.ceil(width / block);
  const changed = new Uint8Array(columns * Math.ceil(height / block));
  const blockAt = (x: number, y: number) => ((y / block) | 0) * columns + ((x / block) | 0);
  /** The margin is at most half a block, so its corners lie in every block that it touches. */
  function markRound(x: number, y: number): void {
    const left = Math.max(x - margin, 0);
    const right = Math.min(x + margin, width - 1);
    const top = Math.max(y - margin, 0);
    const bottom = Math.min(y + margin, height - 1);
    changed[blockAt(left, top)] = changed[blockAt(right, top)] = 1;
    changed[blockAt(left, bottom)] = changed[blockAt(right, bottom)] = 1;
  }
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (words[at] === old[at]) continue;
      if (words[at] < OPAQUE) return undefined;
      if (margin === 0) changed[blockAt(x, y)] = 1;
      else markRound(x, y);
    }
  }
  let clearsAny = false;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (words[at] >= OPAQUE && changed[blockAt(x, y)]) continue;
      clearsAny ||= words[at] !== 0;
      words[at] = 0;
    }
  }
  return clearsAny ? masked : undefined;
}
