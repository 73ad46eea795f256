import type { Pixels, Size } from '../../base/pixel-types.ts';

/** Copies pixels into a bitmap of the given size. Gives nothing where nothing can be painted, as in Node or jsdom. */
export async function toBitmap({ width, height, data }: Pixels, size?: Size): Promise<ImageBitmap | undefined> {
  if (typeof createImageBitmap === 'undefined') return;
  const clamped = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  return createImageBitmap(new ImageData(clamped, width, height), resizeOptions({ width, height }, size));
}

function resizeOptions(from: Size, to: Size = from): ImageBitmapOptions {
  if (from.width === to.width && from.height === to.height) return {};
  return { resizeWidth: to.width, resizeHeight: to.height, resizeQuality: 'medium' };
}
