import type { Rect, Size } from '../../base/pixel-types.ts';
import { checkSize } from '../buffers/pixels.ts';

/** Fills in a missing side from the source's proportions. */
export function fitSize(source: Size, wanted: Partial<Size>): Size {
  const { width, height } = wanted ?? {};
  if (width === undefined && height === undefined) throw new TypeError('Give { width }, { height } or both.');
  const size = {
    width: width ?? Math.max(Math.round((source.width * height!) / source.height), 1),
    height: height ?? Math.max(Math.round((source.height * width!) / source.width), 1),
  };
  checkSize(size);
  return size;
}

/** Where a picture lies in the middle of a box. An odd pixel of margin goes to the right, or below. */
export function centre({ width, height }: Size, box: Size): Rect {
  return { x: (box.width - width) >> 1, y: (box.height - height) >> 1, width, height };
}

/** The largest rectangle of a picture's shape that a box holds, in its middle. */
export function placeInside(picture: Size, box: Size): Rect {
  const isWider = picture.width * box.height > picture.height * box.width;
  return centre(fitSize(picture, isWider ? { width: box.width } : { height: box.height }), box);
}
