import type { Pixels } from '../base/pixel-types.ts';
import { toBitmap, toImageData } from './to-bitmap.ts';

/** The most memory that the canvas may keep for the next frame. */
const KEPT_BYTES = 2 ** 23;

let context: OffscreenCanvasRenderingContext2D | null | undefined;

/** For many frames in a row. In Chromium, a canvas makes a bitmap in a third of the time that `createImageBitmap` takes. */
export function copyToBitmap(pixels: Pixels): ImageBitmap | Promise<ImageBitmap | undefined> {
  const { width, height, data } = pixels;
  if (!globalThis.OffscreenCanvas || data.length > KEPT_BYTES) return toBitmap(pixels);
  // The hint keeps the pixels off the graphics card, where the budget could not count them.
  context ??= new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) return toBitmap(pixels);
  const { canvas } = context;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.putImageData(toImageData(pixels), 0, 0);
  return canvas.transferToImageBitmap();
}
