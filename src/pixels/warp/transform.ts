import type { Pixels } from '../../base/pixel-types.ts';
import { turn } from '../geometry/flip.ts';
import { checkPixels } from '../buffers/pixels.ts';
import { Perspective } from './projections.ts';
import { boundsOf, cornersOf, mapQuad, SLACK, windingOf } from './quad.ts';
import type { Edited } from '../geometry/result.ts';
import { resolveWarp, warp, type WarpOptions } from './warp.ts';

/** An affine matrix as on a canvas: x' = a·x + c·y + e and y' = b·x + d·y + f. A `DOMMatrix` is one. */
export type Matrix =
  | readonly [a: number, b: number, c: number, d: number, e: number, f: number]
  | Readonly<Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>>;

/** Scales, shears, turns or moves a picture. The result is fitted round it, so a move shows only with `crop`. */
export function transform<Input extends Pixels>(
  pixels: Input,
  matrix: Matrix,
  options: WarpOptions = {},
): Edited<Input> {
  checkPixels(pixels);
  const [a, b, c, d, e, f] = readMatrix(matrix);
  const quad = mapQuad(cornersOf(pixels), ([x, y]) => [a * x + c * y + e, b * x + d * y + f]);
  if (windingOf(quad) === 0) {
    throw new RangeError('This matrix flattens the picture to a line or a point: a·d − b·c must not be 0.');
  }
  return warp(pixels, quad, new Perspective(quad), boundsOf(options.crop ? cornersOf(pixels) : quad), options);
}

/** Turns a picture clockwise about its centre. Right angles keep every pixel exactly. */
export function rotate<Input extends Pixels>(pixels: Input, degrees: number, options: WarpOptions = {}): Edited<Input> {
  checkPixels(pixels);
  if (!Number.isFinite(degrees)) throw new RangeError(`The angle must be a number of degrees, not ${degrees}.`);
  const { crop } = resolveWarp(options);
  const angle = ((degrees % 360) + 360) % 360;
  if (angle % 90 === 0 && !crop) return turn(pixels, angle / 90);

  const cos = Math.cos((angle * Math.PI) / 180);
  const sin = Math.sin((angle * Math.PI) / 180);
  const fit = (along: number, across: number) =>
    crop ? along : Math.ceil(along * Math.abs(cos) + across * Math.abs(sin) - SLACK);
  const view = { x: 0, y: 0, width: fit(pixels.width, pixels.height), height: fit(pixels.height, pixels.width) };
  const quad = mapQuad(cornersOf(pixels), ([x, y]) => {
    x -= pixels.width / 2;
    y -= pixels.height / 2;
    return [x * cos - y * sin + view.width / 2, x * sin + y * cos + view.height / 2];
  });
  return warp(pixels, quad, new Perspective(quad), view, options);
}

function readMatrix(matrix: Matrix): number[] {
  if (typeof matrix === 'object' && matrix !== null) {
    const values = 'a' in matrix ? [matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f] : Array.from(matrix);
    if (values.length === 6 && values.every(Number.isFinite)) return values;
  }
  throw new TypeError('A matrix is six finite numbers: [a, b, c, d, e, f], or an object such as a DOMMatrix.');
}
