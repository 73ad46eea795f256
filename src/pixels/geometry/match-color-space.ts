import { ImageError } from '../../base/image-error.ts';
import { loadCode } from '../../base/load-code.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import { checkPixels } from '../buffers/pixels.ts';
import type { ColorSpace } from '../color/color-space.ts';
import { convertColors } from '../color/convert-colors.ts';
import { colorSpaceOf, markColorSpace } from '../color/marks.ts';
import { sameColorSpace } from '../color/same-color-space.ts';
import { createResult, type Edited } from './result.ts';

/**
 * A copy of a picture that looks the same, in the colour space of `model`. The code that converts colours loads only if
 * the two spaces differ. A `model` whose profile is made of lookup tables gets an `ImageError`.
 *
 * Inside `map`, convert other pictures to the frame's space, not the frame to theirs: a list keeps its colour space.
 */
export async function matchColorSpace<Input extends Pixels>(pixels: Input, model: Pixels): Promise<Edited<Input>> {
  checkPixels(pixels);
  checkPixels(model);
  const space = colorSpaceOf(model);
  const result = markColorSpace(createResult(pixels, pixels), space);
  result.data.set(pixels.data);
  if (sameColorSpace(colorSpaceOf(pixels), space)) return result;
  if (space) await checkReachable(space);
  await convertColors(result, colorSpaceOf(pixels), space);
  return result;
}

async function checkReachable(space: ColorSpace): Promise<void> {
  const { readColorModel } = await loadCode(() => import('../color/color-code.ts'));
  if (typeof readColorModel(space)?.toXyz !== 'function') return;
  throw new ImageError(
    'unsupported',
    "Colours cannot be converted to this picture's profile, which is made of lookup tables. Convert it to sRGB first.",
  );
}
