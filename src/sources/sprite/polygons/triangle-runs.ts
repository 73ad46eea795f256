import type { Size } from '../../../base/pixel-types.ts';
import type { Point } from '../../../pixels/warp/quad.ts';

/** Its corners, from the top down. */
export type Triangle = readonly [Point, Point, Point];

/** Pixels side by side in one row. `end` is the first that is not among them. */
export interface Run {
  y: number;
  start: number;
  end: number;
}

/** The rows of a region whose centres a triangle spans, without `end`. */
export function rowsOf([top, , bottom]: Triangle, { height }: Size): { start: number; end: number } {
  return { start: firstPixelFrom(top[1], height), end: firstPixelFrom(bottom[1], height) };
}

/**
 * The pixels of a region whose centres lie in the triangles, as a graphics card picks them. A centre on an edge belongs to
 * just one side of it, so there is no seam between triangles, and no pixel is shared with a neighbour.
 */
export function runsOf(triangles: readonly Triangle[], region: Size): Run[] {
  const runs: Run[] = [];
  for (const triangle of triangles) {
    const [top, middle, bottom] = triangle;
    const rows = rowsOf(triangle, region);
    for (let y = rows.start; y < rows.end; y++) {
      const centre = y + 0.5;
      const long = crossing(top, bottom, centre);
      const short = centre < middle[1] ? crossing(top, middle, centre) : crossing(middle, bottom, centre);
      const start = firstPixelFrom(Math.min(long, short), region.width);
      const end = firstPixelFrom(Math.max(long, short), region.width);
      if (start < end) runs.push({ y, start, end });
    }
  }
  return joinTouching(runs);
}

/** The first of `count` pixels whose centre is not before this position. */
function firstPixelFrom(position: number, count: number): number {
  return Math.min(Math.max(Math.ceil(position - 0.5), 0), count);
}

/** The x at which an edge passes this y. */
function crossing([fromX, fromY]: Point, [toX, toY]: Point, y: number): number {
  return fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY);
}

function joinTouching(runs: Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs.sort((a, b) => a.y - b.y || a.start - b.start)) {
    const last = joined.at(-1);
    if (last?.y === run.y && run.start <= last.end) last.end = Math.max(last.end, run.end);
    else joined.push(run);
  }
  return joined;
}
