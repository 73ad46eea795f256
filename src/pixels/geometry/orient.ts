import type { Pixels, Rect, Size } from '../../base/pixel-types.ts';
import { createPixels } from '../buffers/pixels.ts';

/** The orientations whose stored pixels run from the right, and from the bottom. */
const RUNS_LEFT = [2, 3, 6, 7];
const RUNS_UP = [3, 4, 7, 8];

/** The size of a stored picture once it is upright. `orientation` is EXIF's, from 1 to 8. */
export function orientSize({ width, height }: Size, orientation: number): Size {
  return orientation > 4 ? { width: height, height: width } : { width, height };
}

/** Where a part of a stored picture lies once that is upright. */
export function orientRect(rect: Rect, stored: Size, orientation: number): Rect {
  const size = orientSize(rect, orientation);
  const upright = orientSize(stored, orientation);
  const [x, y] = orientation > 4 ? [rect.y, rect.x] : [rect.x, rect.y];
  return {
    x: RUNS_LEFT.includes(orientation) ? upright.width - size.width - x : x,
    y: RUNS_UP.includes(orientation) ? upright.height - size.height - y : y,
    ...size,
  };
}

/** Turns a stored picture upright. One that is upright already is returned as it is. */
export function orient(stored: Pixels, orientation: number): Pixels {
  if (orientation === 1) return stored;
  const { width, height } = orientSize(stored, orientation);
  const upright = createPixels(width, height);
  const right = RUNS_LEFT.includes(orientation) ? -1 : 1;
  const down = RUNS_UP.includes(orientation) ? -width : width;
  const [columnStep, rowStep] = orientation > 4 ? [down, right] : [right, down];
  const origin = (right < 0 ? width - 1 : 0) + (down < 0 ? (height - 1) * width : 0);
  const from = new Int32Array(stored.data.buffer, stored.data.byteOffset, width * height);
  const to = new Int32Array(upright.data.buffer);
  for (let row = 0, read = 0; row < stored.height; row++) {
    let write = origin + row * rowStep;
    for (const end = read + stored.width; read < end; write += columnStep) to[write] = from[read++];
  }
  return upright;
}
