import type { IndexedPixels, Pixels } from '../../base/pixel-types.ts';
import type { ColorSpace } from './color-space.ts';

/** The names that an `ImageData` has for its colour space, in the code points of ITU-T H.273. */
const NAMED = /* @__PURE__ */ new Map<string, ColorSpace | undefined>([
  ['srgb', undefined],
  ['srgb-linear', { cicp: { primaries: 1, transfer: 8 } }],
  ['display-p3', { cicp: { primaries: 12, transfer: 13 } }],
  ['display-p3-linear', { cicp: { primaries: 12, transfer: 8 } }],
]);

/** The field `colorSpace` goes with a copy of a frame. This goes with its buffer, into `{ width, height, data }`. */
const marks = /* @__PURE__ */ new WeakMap<object, ColorSpace>();

/** What the values of pixels mean. Undefined stands for sRGB, here and in all that takes a colour space. */
export function colorSpaceOf(pixels: Pixels | IndexedPixels): ColorSpace | undefined {
  const space = marks.get(bufferOf(pixels)) ?? pixels.colorSpace ?? 'srgb';
  if (typeof space === 'object') {
    const { icc } = space as ColorSpace;
    if (icc && !ArrayBuffer.isView(icc))
      throw new TypeError('This colorSpace has lost its bytes, as in JSON. Use structuredClone.');
    return space;
  }
  if (NAMED.has(space)) return NAMED.get(space);
  throw new RangeError(`colorSpace must be one of ${[...NAMED.keys()].join(', ')}; not ${space}.`);
}

/** Sets the colour space of pixels of our own. */
export function markColorSpace<Marked extends Pixels | IndexedPixels>(
  pixels: Marked,
  space: ColorSpace | undefined,
): Marked {
  if (space) {
    marks.set(bufferOf(pixels), space);
    pixels.colorSpace = space;
  } else {
    marks.delete(bufferOf(pixels));
    if (pixels.colorSpace) delete pixels.colorSpace;
  }
  return pixels;
}

export function bufferOf(pixels: Pixels | IndexedPixels): object {
  return 'indexes' in pixels ? pixels.indexes : pixels.data;
}
