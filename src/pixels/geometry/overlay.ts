import { checkNames, type Names } from '../../base/options/check-names.ts';
import { checkInteger, checkNumber } from '../../base/options/check-option.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import { blendOver } from '../buffers/blit.ts';
import { checkPixels } from '../buffers/pixels.ts';
import { colorSpaceOf } from '../color/marks.ts';
import { sameColorSpace } from '../color/same-color-space.ts';
import { createResult, type Edited } from './result.ts';

/** Where the top picture goes, and how strongly it shows. */
export interface OverlayOptions {
  /** Its left edge, in whole pixels from the left of the picture below. It may be negative. Default 0. */
  x?: number;
  /** Its top edge, in whole pixels from the top of the picture below. It may be negative. Default 0. */
  y?: number;
  /** From 0 (unseen) to 1. Default 1. */
  opacity?: number;
}

const OPTIONS: Names<OverlayOptions> = { x: true, y: true, opacity: true };

/**
 * Draws `top` over a picture, which keeps its size. Whatever reaches outside is left out. Pictures in different colour
 * spaces get a `TypeError`, so pass `top` through `matchColorSpace` unless you know both to be sRGB.
 */
export function overlay<Input extends Pixels>(pixels: Input, top: Pixels, options: OverlayOptions = {}): Edited<Input> {
  checkPixels(pixels);
  checkPixels(top);
  checkNames('the options of overlay', options, OPTIONS);
  const { x = 0, y = 0, opacity = 1 } = options;
  checkInteger('x', x, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  checkInteger('y', y, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  checkNumber('opacity', opacity, 0, 1);
  if (!sameColorSpace(colorSpaceOf(pixels), colorSpaceOf(top))) {
    throw new TypeError(
      'The two pictures are in different colour spaces. Convert the top one: await matchColorSpace(top, pixels).',
    );
  }
  const result = createResult(pixels, pixels);
  result.data.set(pixels.data);
  blendOver(result, opacity === 1 ? top : fade(top, opacity), x, y);
  return result;
}

function fade({ width, height, data }: Pixels, opacity: number): Pixels {
  const faded = new Uint8ClampedArray(data);
  for (let alpha = 3; alpha < faded.length; alpha += 4) faded[alpha] *= opacity;
  return { width, height, data: faded };
}
