import type { Pixels, Rect } from '../../base/pixel-types.ts';
import { replace } from '../buffers/blit.ts';
import { checkPixels, checkSize } from '../buffers/pixels.ts';
import { createResult, type Edited } from './result.ts';

/** Copies out a rectangle, which must lie within the picture. */
export function crop<Input extends Pixels>(pixels: Input, rect: Rect): Edited<Input> {
  checkPixels(pixels);
  if (!Number.isInteger(rect?.x) || !Number.isInteger(rect.y)) {
    throw new RangeError('A crop needs { x, y, width, height } in whole pixels.');
  }
  checkSize(rect);
  const { x, y, width, height } = rect;
  if (x < 0 || y < 0 || x + width > pixels.width || y + height > pixels.height) {
    throw new RangeError(
      `A crop of ${width}×${height} at (${x}, ${y}) reaches outside the ${pixels.width}×${pixels.height} picture.`,
    );
  }
  const result = createResult(pixels, rect);
  replace(result, pixels, -x, -y);
  return result;
}
