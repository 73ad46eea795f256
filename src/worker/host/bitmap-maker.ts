import type { Pixels, Size } from '../../base/pixel-types.ts';
import type { LoadWasm } from '../../base/wasm.ts';
import { createShrink, type Shrink } from '../../kernels/shrink/shrink.ts';
import { shrinkInJs } from '../../kernels/shrink/shrink-js.ts';
import { toBitmap } from './to-bitmap.ts';

export type MakeBitmap = (canvas: Pixels, size: Size) => Promise<ImageBitmap | undefined>;

/** The most memory that shrinking keeps for the next frame, in the kernel and for its result. */
const KEPT_BYTES = 2 ** 23;

/** Makes bitmaps, and shrinks them in our kernel, which costs far less than the browser's scaling. */
export function createBitmapMaker(loadWasm: LoadWasm): MakeBitmap {
  let kernel: Promise<Shrink> | undefined;
  let kept = new Uint8ClampedArray();
  return async (canvas, { width, height }) => {
    if (width === canvas.width && height === canvas.height) return copy(canvas);
    if (width > canvas.width || height > canvas.height) return toBitmap(canvas, { width, height });
    // The kernel holds the rows that make one new row, and its memory never shrinks.
    const fits = width < canvas.width && canvas.data.length / height <= KEPT_BYTES;
    const shrink = fits ? await (kernel ??= loadWasm('shrink').then(createShrink, () => shrinkInJs)) : shrinkInJs;
    const length = width * height * 4;
    const buffer = length <= kept.length ? kept : new Uint8ClampedArray(length);
    if (length <= KEPT_BYTES) kept = buffer;
    const shrunk = { width, height, data: buffer.subarray(0, length) };
    shrink(canvas, shrunk);
    return copy(shrunk);
  };
}

let context: OffscreenCanvasRenderingContext2D | null | undefined;

/** In Chromium, a worker's own canvas makes a bitmap in a third of the time that `createImageBitmap` takes. */
function copy(pixels: Pixels): ImageBitmap | Promise<ImageBitmap | undefined> {
  const { width, height, data } = pixels;
  if (globalThis.document || !globalThis.OffscreenCanvas || data.length > KEPT_BYTES) return toBitmap(pixels);
  // The hint keeps the pixels off the graphics card, where the budget could not count them.
  context ??= new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) return toBitmap(pixels);
  const { canvas } = context;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.putImageData(new ImageData(data as ImageDataArray, width, height), 0, 0);
  return canvas.transferToImageBitmap();
}
