import type { Point, Quad } from './quad.ts';

/**
 * Takes the unit square to a convex quad, and back. These are classes because an engine that has optimised a warp for
 * one frame's closure throws that work away when it meets the next frame's.
 */
export interface Projection {
  forward(u: number, v: number): Point;
  /** Writes u and v into `found`, since it runs several times for each pixel. */
  back(x: number, y: number, found: Float64Array): void;
}

/** Keeps straight lines straight, as a camera does. For a parallelogram it is affine. */
export class Perspective implements Projection {
  /** From the top left corner, x = (a·u + b·v) / w and y = (d·u + e·v) / w, where w = g·u + h·v + 1. */
  declare private readonly terms: Record<'x0' | 'y0' | 'a' | 'b' | 'd' | 'e' | 'g' | 'h', number>;

  constructor([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]: Quad) {
    const skewX = x0 - x1 + x2 - x3;
    const skewY = y0 - y1 + y2 - y3;
    const area = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
    const g = (skewX * (y3 - y2) - skewY * (x3 - x2)) / area;
    const h = (skewY * (x1 - x2) - skewX * (y1 - y2)) / area;
    const a = (x1 - x0) * (g + 1);
    const b = (x3 - x0) * (h + 1);
    const d = (y1 - y0) * (g + 1);
    const e = (y3 - y0) * (h + 1);
    this.terms = { x0, y0, a, b, d, e, g, h };
  }

  forward(u: number, v: number): Point {
    const { x0, y0, a, b, d, e, g, h } = this.terms;
    const w = g * u + h * v + 1;
    return [x0 + (a * u + b * v) / w, y0 + (d * u + e * v) / w];
  }

  back(x: number, y: number, found: Float64Array): void {
    const { x0, y0, a, b, d, e, g, h } = this.terms;
    const u = e * (x - x0) - b * (y - y0);
    const v = a * (y - y0) - d * (x - x0);
    const w = a * e - b * d - g * u - h * v;
    found[0] = u / w;
    found[1] = v / w;
  }
}

/** Keeps even spacing along each edge, as a stretched sheet does. */
export class Bilinear implements Projection {
  /** From the top left corner, a point is u·across + v·down + u·v·skew. */
  declare private readonly terms: Record<
    'x0' | 'y0' | 'acrossX' | 'acrossY' | 'downX' | 'downY' | 'skewX' | 'skewY',
    number
  >;

  constructor([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]: Quad) {
    const [acrossX, acrossY] = [x1 - x0, y1 - y0];
    const [downX, downY] = [x3 - x0, y3 - y0];
    const [skewX, skewY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
    this.terms = { x0, y0, acrossX, acrossY, downX, downY, skewX, skewY };
  }

  forward(u: number, v: number): Point {
    const { x0, y0, acrossX, acrossY, downX, downY, skewX, skewY } = this.terms;
    return [x0 + u * acrossX + v * downX + u * v * skewX, y0 + u * acrossY + v * downY + u * v * skewY];
  }

  back(x: number, y: number, found: Float64Array): void {
    const { x0, y0, acrossX, acrossY, downX, downY, skewX, skewY } = this.terms;
    const area = acrossX * downY - acrossY * downX;
    const winding = area > 0 ? 1 : -1;
    x -= x0;
    y -= y0;
    // v solves a·v² + b·v + c = 0. The root within the quad is the one where the slope has the area's sign.
    const a = skewX * downY - skewY * downX;
    const b = area + x * skewY - y * skewX;
    const c = x * acrossY - y * acrossX;
    const slope = winding * Math.sqrt(Math.max(b * b - 4 * a * c, 0));
    const v = b * winding > 0 ? (-2 * c) / (b + slope) : (slope - b) / (2 * a);
    const rowX = acrossX + v * skewX;
    const rowY = acrossY + v * skewY;
    found[0] = ((x - v * downX) * rowX + (y - v * downY) * rowY) / (rowX * rowX + rowY * rowY);
    found[1] = v;
  }
}
