import type { IndexedPixels, Pixels } from '../../base/pixel-types.ts';
import type { ColorSpace } from './color-space.ts';

/** Kept by buffer, so that a mark outlasts `{ ...frame, duration }` and shows in nothing that a caller sees. */
const marks = /* @__PURE__ */ new WeakMap<object, ColorSpace>();

/** The colour space of pixels that came from a file. Undefined stands for sRGB, here and in all that takes one. */
export function colorSpaceOf(pixels: Pixels | IndexedPixels): ColorSpace | undefined {
  return marks.get(bufferOf(pixels));
}

export function markColorSpace<Marked extends Pixels | IndexedPixels>(
  pixels: Marked,
  space: ColorSpace | undefined,
): Marked {
  if (space) marks.set(bufferOf(pixels), space);
  else marks.delete(bufferOf(pixels));
  return pixels;
}

function bufferOf(pixels: Pixels | IndexedPixels): object {
  return 'indexes' in pixels ? pixels.indexes : pixels.data;
}
