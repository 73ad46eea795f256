import { checkSize, createPixels, type IndexedPixels, type Pixels } from './pixels.ts';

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
  const colors = palette.length / 4;
  if (!Number.isInteger(colors) || colors < 1 || colors > 256) {
    throw new RangeError(`A palette holds 1 to 256 colours of four bytes each (RGBA), not ${palette.length} bytes.`);
  }
  for (let at = 0; at < indexes.length; at++) {
    if (indexes[at] >= colors) throw new RangeError(`Index ${indexes[at]} is outside a palette of ${colors} colours.`);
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
