import type { Pixels } from '../../../base/pixel-types.ts';
import { wordsOf } from '../../../pixels/geometry/result.ts';

/** So many equal pixels in a row are part of a flat area, which keeps its colour. */
const FLAT_RUN = 8;

/** Rounds red, green and blue to multiples of `step`, in place, which leaves a lossless format less to store. */
export function roundColors(pixels: Pixels, step: number): void {
  const { data } = pixels;
  const words = wordsOf(pixels);
  const rounded = Uint8ClampedArray.from({ length: 256 }, (_, level) => Math.round(level / step) * step);
  for (let start = 0, end = 0; start < words.length; start = end) {
    while (end < words.length && words[end] === words[start]) end++;
    if (end - start >= FLAT_RUN) continue;
    for (let at = start * 4; at < end * 4; at += 4) {
      data[at] = rounded[data[at]];
      data[at + 1] = rounded[data[at + 1]];
      data[at + 2] = rounded[data[at + 2]];
    }
  }
}
