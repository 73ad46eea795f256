import type { Pixels, Rect } from '../../../base/pixel-types.ts';
import { scan } from '../../../kernels/scan/scan.ts';
import { readRect } from '../../../pixels/buffers/blit.ts';
import { union } from '../../../pixels/buffers/rect.ts';
import { wordsOf } from '../../../pixels/geometry/result.ts';

/** The least opaque colour word. */
const OPAQUE = 0xff000000;

/** The rectangle round all that differs, with its corner on a grid. No frame is empty, so it is one pixel at least. */
export function changedRect(before: Int32Array, after: Int32Array, width: number, grid = 1): Rect {
  const changed = scan().boundChanges(before, after, width, 'any');
  if (!changed) return { x: 0, y: 0, width: 1, height: 1 };
  const { x, y } = changed;
  return union(changed, { x: x - (x % grid), y: y - (y % grid), width: 1, height: 1 });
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
