import { checkNames, type Names } from '../../base/options/check-names.ts';
import type { Pixels, Size } from '../../base/pixel-types.ts';
import { replace } from '../buffers/blit.ts';
import { checkPixels, checkSize } from '../buffers/pixels.ts';
import { centre } from './fit.ts';
import { createResult, resolveColor, toWord, wordsOf, type Color, type Edited } from './result.ts';

/** The size to pad to. A side that is left out stays as it is. */
export interface PadOptions extends Partial<Size> {
  /** The colour of the margins, in the picture's colour space. Default transparent. It does not show through the picture. */
  background?: Color;
}

const OPTIONS: Names<PadOptions> = { width: true, height: true, background: true };

/** Puts a picture in the middle of a larger one. An odd pixel of margin goes to the right, or below. */
export function pad<Input extends Pixels>(pixels: Input, options: PadOptions): Edited<Input> {
  checkPixels(pixels);
  checkNames('the options of pad', options, OPTIONS);
  if (options?.width === undefined && options?.height === undefined) {
    throw new TypeError('Give the size to pad to: { width }, { height } or both.');
  }
  const { width = pixels.width, height = pixels.height, background } = options;
  checkSize({ width, height });
  if (width < pixels.width || height < pixels.height) {
    throw new RangeError(
      `A picture of ${pixels.width}×${pixels.height} cannot be padded to ${width}×${height}. ` +
        "Resize it first, with fit: 'inside'.",
    );
  }
  const result = createResult(pixels, { width, height });
  if (background !== undefined) wordsOf(result).fill(toWord(resolveColor('background', background)));
  const { x, y } = centre(pixels, result);
  replace(result, pixels, x, y);
  return result;
}
