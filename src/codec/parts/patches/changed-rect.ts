import type { Rect } from '../../../base/pixel-types.ts';
import { scan } from '../../../kernels/scan/scan.ts';
import { union } from '../../../pixels/buffers/rect.ts';

/** The rectangle round all that differs, with its corner on a grid. No frame is empty, so it is one pixel at least. */
export function changedRect(before: Int32Array, after: Int32Array, width: number, grid = 1): Rect {
  const changed = scan().boundChanges(before, after, width, 'any');
  if (!changed) return { x: 0, y: 0, width: 1, height: 1 };
  const { x, y } = changed;
  return union(changed, { x: x - (x % grid), y: y - (y % grid), width: 1, height: 1 });
}
