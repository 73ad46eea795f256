import type { LoadWasm } from '../codec/wasm.ts';
import { createShrink, type Shrink } from '../kernels/shrink.ts';
import type { Pixels, Size } from '../pixels/pixels.ts';
import { toBitmap } from './to-bitmap.ts';

export type MakeBitmap = (canvas: Pixels, size: Size) => Promise<ImageBitmap | undefined>;

/** Above this many bytes, the buffer for shrunk pixels is not kept for the next frame. */
const KEPT_BYTES = 2 ** 23;

/** Makes bitmaps, and shrinks them in our kernel where it can run, which costs far less than the browser's scaling. */
export function createBitmapMaker(loadWasm: LoadWasm): MakeBitmap {
  let kernel: Promise<Shrink | undefined> | undefined;
  let kept = new Uint8ClampedArray();
  return async (canvas, { width, height }) => {
    const isSmaller = width < canvas.width && height <= canvas.height;
    const shrink = isSmaller && (await (kernel ??= loadWasm('shrink').then(createShrink, () => undefined)));
    if (!shrink) return toBitmap(canvas, { width, height });
    const length = width * height * 4;
    const buffer = length <= kept.length ? kept : new Uint8ClampedArray(length);
    if (length <= KEPT_BYTES) kept = buffer;
    const shrunk = { width, height, data: buffer.subarray(0, length) };
    shrink(canvas, shrunk);
    return toBitmap(shrunk);
  };
}
