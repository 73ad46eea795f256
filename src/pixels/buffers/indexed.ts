import type { IndexedPixels, Pixels } from '../../base/pixel-types.ts';
import { checkSize, createPixels } from './pixels.ts';

/** Throws unless a caller's value is well-formed `IndexedPixels`. */
export function checkIndexed(image: IndexedPixels): void {
  const { width, height, indexes, palette } = image;
  if (![indexes, palette].every((bytes) => ArrayBuffer.isView(bytes) && bytes.BYTES_PER_ELEMENT === 1)) {
    throw new TypeError('Expected indexed pixels: { width, height, indexes, palette }, the last two as Uint8Array.');
  }
  checkSize(image);
  if (indexes.length !== width * height) {
    throw new RangeError(`${width}×${height} pixels take ${width * height} indexes, not ${indexes.length}.`);
  }
  checkPalette(palette);
  const colors = palette.length / 4;
  for (let at = 0; at < indexes.length; at++) {
    if (indexes[at] >= colors) throw new RangeError(`Index ${indexes[at]} is outside a palette of ${colors} colours.`);
  }
}

/** Throws unless a caller's bytes are a whole number of RGBA colours that an index can reach. */
export function checkPalette({ length }: Uint8Array): void {
  if (length % 4 !== 0 || length < 4 || length > 1024) {
    throw new RangeError(`A palette holds 1 to 256 colours of four bytes each (RGBA), not ${length} bytes.`);
  }
}

/** Looks every index up in the palette. */
export function expandIndexed({ width, height, indexes, palette }: IndexedPixels): Pixels {
  const pixels = createPixels(width, height);
  const colors = new Uint32Array(new Uint8Array(palette).buffer);
  const words = new Uint32Array(pixels.data.buffer);
  for (let at = 0; at < words.length; at++) words[at] = colors[indexes[at]];
  return pixels;
}
