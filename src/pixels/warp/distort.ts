import { checkNames, type Names } from '../../base/options/check-names.ts';
import type { Pixels, Rect, Size } from '../../base/pixel-types.ts';
import { checkChoice } from '../../base/options/check-option.ts';
import { checkPixels, checkSize } from '../buffers/pixels.ts';
import { Bilinear, Perspective } from './projections.ts';
import { boundsOf, cornersOf, windingOf, type Point, type Quad } from './quad.ts';
import type { Edited } from '../geometry/result.ts';
import { resolveWarp, warp, type WarpOptions } from './warp.ts';

/** Where each corner goes, in fractions of the width and height. One that is left out stays where it is. */
export interface Corners {
  /** At rest, `[0, 0]`. */
  topLeft?: Point;
  /** At rest, `[1, 0]`. */
  topRight?: Point;
  /** At rest, `[0, 1]`. */
  bottomLeft?: Point;
  /** At rest, `[1, 1]`. */
  bottomRight?: Point;
}

const CORNERS: Names<Corners> = { topLeft: true, topRight: true, bottomLeft: true, bottomRight: true };

/** How to distort. */
export interface DistortOptions extends WarpOptions {
  /** `'bilinear'`, the default, keeps even spacing along the edges. `'perspective'` keeps straight lines straight. */
  mode?: 'bilinear' | 'perspective';
}

/** Moves a picture's four corners. Corners that cross, collapse or dent the shape get a `RangeError`. */
export function distort<Input extends Pixels>(
  pixels: Input,
  corners: Corners,
  options: DistortOptions = {},
): Edited<Input> {
  checkPixels(pixels);
  const { quad, projection, view } = plan(pixels, corners, options);
  return warp(pixels, quad, projection, view, options);
}

/** The size of `distort`'s result, and where its top left lies from the source's. */
export function distortBounds(size: Size, corners: Corners, options: DistortOptions = {}): Rect {
  return plan(size, corners, options).view;
}

/** Where a point of the source lands in `distort`'s result. Both are in pixels from their own top left. */
export function distortPoint(size: Size, corners: Corners, point: Point, options: DistortOptions = {}): Point {
  const { projection, view } = plan(size, corners, options);
  checkPoint('The point', point);
  const [x, y] = projection.forward(point[0] / size.width, point[1] / size.height);
  return [x - view.x, y - view.y];
}

function plan(size: Size, corners: Corners, options: DistortOptions) {
  const { crop } = resolveWarp(options);
  const { mode = 'bilinear' } = options;
  checkSize(size);
  checkChoice('mode', mode, ['bilinear', 'perspective']);
  const quad = placeCorners(size, corners);
  if (windingOf(quad) === 0) {
    throw new RangeError('These corners cross or collapse. Move them so that each one points outwards.');
  }
  const projection = mode === 'bilinear' ? new Bilinear(quad) : new Perspective(quad);
  return { quad, projection, view: boundsOf(crop ? cornersOf(size) : quad) };
}

function placeCorners({ width, height }: Size, corners: Corners): Quad {
  if (typeof corners !== 'object' || corners === null || Array.isArray(corners)) {
    throw new TypeError('Expected corners: { topLeft, topRight, bottomLeft, bottomRight }.');
  }
  checkNames('corners', corners, CORNERS);
  const place = (name: keyof Corners, atRest: Point): Point => {
    const point = corners[name] ?? atRest;
    checkPoint(name, point);
    return [point[0] * width, point[1] * height];
  };
  return [
    place('topLeft', [0, 0]),
    place('topRight', [1, 0]),
    place('bottomRight', [1, 1]),
    place('bottomLeft', [0, 1]),
  ];
}

function checkPoint(name: string, point: Point): void {
  if (!Array.isArray(point) || point.length !== 2) throw new TypeError(`${name} must be [x, y].`);
  if (!point.every(Number.isFinite)) throw new RangeError(`${name} must be two finite numbers, not [${point.join()}].`);
}
