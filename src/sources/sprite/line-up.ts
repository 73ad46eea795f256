import type { Pivot } from '../../base/pixel-types.ts';
import type { AtlasCell } from './formats/atlas-file.ts';
import { badAtlas, quote } from './formats/values.ts';

/** In pixels. Some browsers have no wider canvas, and a long, thin picture would pass the limit on pixels. */
const FURTHEST_MOVE = 2 ** 14;

/**
 * Moves the frames by whole pixels until their pivots meet and none is cut off. Gives the point where they meet, which
 * is the first frame's pivot. The others lie within half a pixel of it.
 */
export function lineUp(cells: readonly AtlasCell[]): Pivot | undefined {
  const first = cells.find((cell) => cell.pivot);
  const moves = movesOnto(first, cells);
  // Each frame's untrimmed box stays in the picture, and so do pixels that reach past its left or top.
  const right = moves.reduce((most, { x }, at) => Math.max(most, -x, -x - cells[at].left), 0);
  const down = moves.reduce((most, { y }, at) => Math.max(most, -y, -y - cells[at].top), 0);
  for (const [at, cell] of cells.entries()) move(cell, moves[at].x + right, moves[at].y + down);
  return first?.pivot && { x: withoutNoise(first.pivot.x + right), y: withoutNoise(first.pivot.y + down) };
}

/** A frame with no pivot moves with the one before it, so that the figure does not jump there. */
function movesOnto(first: AtlasCell | undefined, cells: readonly AtlasCell[]): { x: number; y: number }[] {
  let [x, y] = [0, 0];
  return cells.map(({ name, pivot }) => {
    if (!pivot || !first?.pivot) return { x, y };
    // The distance is rounded and not each pivot, or two that both lie on half a pixel could round apart.
    x = Math.round(withoutNoise(first.pivot.x - pivot.x));
    y = Math.round(withoutNoise(first.pivot.y - pivot.y));
    const distance = Math.max(Math.abs(x), Math.abs(y));
    if (distance <= FURTHEST_MOVE) return { x, y };
    throw badAtlas(`The pivots of the frames ${quote(first.name)} and ${quote(name)} are ${distance} pixels apart`);
  });
}

function move(cell: AtlasCell, right: number, down: number): void {
  for (const layer of [cell, ...(cell.above ?? [])]) {
    layer.left += right;
    layer.top += down;
  }
  cell.size = { width: cell.size.width + right, height: cell.size.height + down };
}

/** Packers round their fractions, so a third of 48 pixels comes as 15.999984. Adding 0 turns -0 into 0. */
function withoutNoise(pixels: number): number {
  return Math.round(pixels * 100) / 100 + 0;
}
