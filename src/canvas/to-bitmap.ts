import type { Pixels, Size } from '../base/pixel-types.ts';

/**
 * Copies pixels into a bitmap, at their own size or a larger one: WebKit would alias in shrinking. Gives nothing where
 * nothing can be painted, as in Node or jsdom.
 */
export async function toBitmap(pixels: Pixels, size?: Size): Promise<ImageBitmap | undefined> {
  if (typeof createImageBitmap === 'undefined') return;
  const options = size && { resizeWidth: size.width, resizeHeight: size.height, resizeQuality: 'medium' as const };
  return createImageBitmap(toImageData(pixels), options ?? {});
}

/** A view of the same bytes. */
export function toImageData({ width, height, data }: Pixels): ImageData {
  return new ImageData(new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length), width, height);
}
