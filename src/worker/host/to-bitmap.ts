import type { Pixels, Size } from '../../base/pixel-types.ts';
import { resizedBitmap } from '../../pixels/resized-bitmap.ts';

/** Copies pixels into a bitmap of the given size. Gives nothing where nothing can be painted, as in Node or jsdom. */
export async function toBitmap({ width, height, data }: Pixels, size?: Size): Promise<ImageBitmap | undefined> {
  if (typeof createImageBitmap === 'undefined') return;
  const clamped = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  const image = new ImageData(clamped, width, height);
  const keepsSize = !size || (size.width === width && size.height === height);
  return keepsSize ? createImageBitmap(image) : resizedBitmap(image, size);
}
