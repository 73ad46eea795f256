import type { Pixels } from '../../../base/pixel-types.ts';
import { colorWords } from '../../../pixels/buffers/blend-words.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import type { Change } from './patch-list.ts';

/**
 * The pixels to draw over those below, clear where they are the same. Undefined if that clears nothing, or if a changed
 * pixel is not opaque: decoders do not agree on blending those.
 */
export function maskUnchanged({ pixels, below }: Change): Pixels | undefined {
  if (!below) return undefined;
  const masked = createPixels(pixels.width, pixels.height);
  const [old, words, kept] = [below, pixels, masked].map(colorWords);
  let commonBits = -1;
  let clearedBits = 0;
  for (let at = 0; at < words.length; at++) {
    // All ones where the pixel is the same. In a dithered picture, a branch would be missed half the time.
    const same = -Number(words[at] === old[at]);
    kept[at] = words[at] & ~same;
    clearedBits |= words[at] & same;
    commonBits &= words[at] | same;
  }
  return clearedBits !== 0 && commonBits >>> 24 === 255 ? masked : undefined;
}
