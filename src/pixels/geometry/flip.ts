import type { Pixels, Size } from '../../base/pixel-types.ts';
import { checkChoice } from '../../base/options/check-option.ts';
import { passPageOn, turned } from '../page-facts.ts';
import { checkPixels } from '../buffers/pixels.ts';
import { createResult, wordsOf, type Edited } from './result.ts';

/** Mirrors a picture: `'horizontal'` swaps left and right, `'vertical'` top and bottom. */
export function flip<Input extends Pixels>(pixels: Input, axis: 'horizontal' | 'vertical'): Edited<Input> {
  checkPixels(pixels);
  checkChoice('The axis', axis ?? null, ['horizontal', 'vertical']);
  const { width, height } = pixels;
  return axis === 'horizontal'
    ? reorder(pixels, pixels, width - 1, -1, width)
    : reorder(pixels, pixels, (height - 1) * width, 1, -width);
}

/** Turns a picture clockwise by 0 to 3 right angles. */
export function turn<Input extends Pixels>(pixels: Input, quarters: number): Edited<Input> {
  const { width, height } = pixels;
  if (quarters === 0) return reorder(pixels, pixels, 0, 1, width);
  if (quarters === 2) return reorder(pixels, pixels, width * height - 1, -1, -width);
  const onSide = { width: height, height: width };
  const result =
    quarters === 1
      ? reorder(pixels, onSide, (height - 1) * width, -width, 1)
      : reorder(pixels, onSide, width - 1, width, -1);
  passPageOn(pixels, result, turned);
  return result;
}

/** Fills a result by walking the source from pixel `first`, in steps of `across` within a row and `down` between rows. */
function reorder<Input extends Pixels>(pixels: Input, size: Size, first: number, across: number, down: number) {
  const result = createResult(pixels, size);
  const from = wordsOf(pixels);
  const to = wordsOf(result);
  for (let y = 0, at = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) to[at++] = from[first + y * down + x * across];
  }
  return result;
}
