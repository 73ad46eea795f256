import type { Pixels, Size } from '../../base/pixel-types.ts';

/** Transparent pixels. */
export function createPixels(width: number, height: number): Pixels {
  return { width, height, data: new Uint8ClampedArray(width * height * 4) };
}

/** Throws unless a caller's value is well-formed `Pixels`. */
export function checkPixels(pixels: Pixels): void {
  if (!ArrayBuffer.isView(pixels?.data) || pixels.data.BYTES_PER_ELEMENT !== 1) {
    throw new TypeError('Expected pixels: { width, height, data }, where data is a Uint8ClampedArray of RGBA.');
  }
  const { width, height, data } = pixels;
  checkSize(pixels);
  if (data.length !== width * height * 4) {
    throw new RangeError(`${width}×${height} pixels of RGBA take ${width * height * 4} bytes, not ${data.length}.`);
  }
}

/** Throws unless a caller's size is in whole pixels. */
export function checkSize({ width, height }: Size): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    throw new RangeError(`Width and height must be whole numbers above 0, not ${width}×${height}.`);
  }
}
