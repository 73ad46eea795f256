import type { Rect, Size } from '../../base/pixel-types.ts';

/** A position: x to the right, y down. */
export type Point = readonly [x: number, y: number];

/** Where a picture's corners lie, in pixels: its top left, top right, bottom right and bottom left. */
export type Quad = readonly [Point, Point, Point, Point];

/** Rounding errors below this never add a row or a column. */
export const SLACK = 1e-6;

/** The corners of a picture that has not moved. */
export function cornersOf({ width, height }: Size): Quad {
  return [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
}

export function mapQuad([a, b, c, d]: Quad, move: (point: Point) => Point): Quad {
  return [move(a), move(b), move(c), move(d)];
}

/** The smallest rectangle of whole pixels round a quad. */
export function boundsOf(quad: Quad): Rect {
  const [[x, width], [y, height]] = [0, 1].map((axis) => {
    const values = quad.map((point) => point[axis]);
    const start = Math.floor(Math.min(...values) + SLACK);
    return [start, Math.max(Math.ceil(Math.max(...values) - SLACK) - start, 1)];
  });
  return { x, y, width, height };
}

/** 1 if the corners run clockwise, -1 if they are mirrored, and 0 if the shape is crossed, dented or flat. */
export function windingOf(quad: Quad): number {
  const turns = quad.map(([x, y], corner) => {
    const [nextX, nextY] = quad[(corner + 1) % 4];
    const [lastX, lastY] = quad[(corner + 3) % 4];
    const sides = Math.hypot(nextX - x, nextY - y) * Math.hypot(lastX - x, lastY - y);
    const sine = ((nextX - x) * (lastY - y) - (nextY - y) * (lastX - x)) / sides;
    return Math.abs(sine) > SLACK ? Math.sign(sine) : 0;
  });
  return turns.every((turn) => turn === turns[0]) ? turns[0] : 0;
}

/** How much of each pixel a convex quad covers. */
export class Coverage {
  /** For each edge, clockwise from the top: its inward direction, and how far inside it the origin's pixel reaches. */
  declare private readonly edges: Float64Array;

  constructor(quad: Quad) {
    const winding = windingOf(quad);
    const edges = quad.flatMap(([x, y], corner) => {
      const [nextX, nextY] = quad[(corner + 1) % 4];
      const scale = winding / Math.hypot(nextX - x, nextY - y);
      const inwardX = (y - nextY) * scale;
      const inwardY = (nextX - x) * scale;
      return [inwardX, inwardY, 0.5 - inwardX * x - inwardY * y];
    });
    this.edges = new Float64Array(edges);
  }

  /** From 0 to 1, for the pixel centred on (x, y). */
  at(x: number, y: number): number {
    // Opposite edges are taken together, so that a sliver thinner than a pixel comes out faint.
    const down = this.within(0, x, y) + this.within(2, x, y) - 1;
    const across = this.within(3, x, y) + this.within(1, x, y) - 1;
    return down > 0 && across > 0 ? down * across : 0;
  }

  private within(edge: number, x: number, y: number): number {
    const { edges } = this;
    const depth = edges[edge * 3] * x + edges[edge * 3 + 1] * y + edges[edge * 3 + 2];
    return depth < 1 ? depth : 1;
  }
}
