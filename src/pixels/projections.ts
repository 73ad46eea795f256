import type { Point, Quad } from './quad.ts';

/** Takes the unit square to a convex quad, and back. */
export interface Projection {
  forward(u: number, v: number): Point;
  /** Writes u and v into `found`, since it runs several times for each pixel. */
  back(x: number, y: number, found: Float64Array): void;
}

/** Keeps straight lines straight, as a camera does. For a parallelogram it is affine. */
export function perspective([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]: Quad): Projection {
  const skewX = x0 - x1 + x2 - x3;
  const skewY = y0 - y1 + y2 - y3;
  const area = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  // From the top left corner, x = (a·u + b·v) / w and y = (d·u + e·v) / w, where w = g·u + h·v + 1.
  const g = (skewX * (y3 - y2) - skewY * (x3 - x2)) / area;
  const h = (skewY * (x1 - x2) - skewX * (y1 - y2)) / area;
  const a = (x1 - x0) * (g + 1);
  const b = (x3 - x0) * (h + 1);
  const d = (y1 - y0) * (g + 1);
  const e = (y3 - y0) * (h + 1);
  return {
    forward(u, v) {
      const w = g * u + h * v + 1;
      return [x0 + (a * u + b * v) / w, y0 + (d * u + e * v) / w];
    },
    back(x, y, found) {
      const u = e * (x - x0) - b * (y - y0);
      const v = a * (y - y0) - d * (x - x0);
      const w = a * e - b * d - g * u - h * v;
      found[0] = u / w;
      found[1] = v / w;
    },
  };
}

/** Keeps even spacing along each edge, as a stretched sheet does. */
export function bilinear([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]: Quad): Projection {
  // From the top left corner, a point is u·across + v·down + u·v·skew.
  const [acrossX, acrossY] = [x1 - x0, y1 - y0];
  const [downX, downY] = [x3 - x0, y3 - y0];
  const [skewX, skewY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const area = acrossX * downY - acrossY * downX;
  const winding = Math.sign(area);
  const a = skewX * downY - skewY * downX;
  return {
    forward: (u, v) => [x0 + u * acrossX + v * downX + u * v * skewX, y0 + u * acrossY + v * downY + u * v * skewY],
    back(x, y, found) {
      x -= x0;
      y -= y0;
      // v solves a·v² + b·v + c = 0. The root within the quad is the one where the slope has the area's sign.
      const b = area + x * skewY - y * skewX;
      const c = x * acrossY - y * acrossX;
      const slope = winding * Math.sqrt(Math.max(b * b - 4 * a * c, 0));
      const v = b * winding > 0 ? (-2 * c) / (b + slope) : (slope - b) / (2 * a);
      const rowX = acrossX + v * skewX;
      const rowY = acrossY + v * skewY;
      found[0] = ((x - v * downX) * rowX + (y - v * downY) * rowY) / (rowX * rowX + rowY * rowY);
      found[1] = v;
    },
  };
}
