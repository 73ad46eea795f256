import type { Pixels, Size } from '../../base/pixel-types.ts';
import type { LoadWasm } from '../../base/wasm.ts';
import { shrinkInJs } from '../../kernels/shrink/shrink-js.ts';
import { createShrink, type Shrink } from '../../kernels/shrink/shrink.ts';
import type { DecodedFrame } from '../messages/decoding.ts';
import { copyToBitmap } from '../../canvas/copy-to-bitmap.ts';
import { toBitmap } from '../../canvas/to-bitmap.ts';

/** With `spares`, it fills one of those buffers, or a new one. Without, it makes a bitmap. `look` sees the pixels first. */
export type MakeFrame = (
  canvas: Pixels,
  size: Size,
  spares?: ArrayBuffer[],
  look?: (frame: Pixels) => void,
) => Promise<Omit<DecodedFrame, 'index'>>;

/** The most memory that shrinking keeps for the next frame, in the kernel and for its result. */
const KEPT_BYTES = 2 ** 23;

/** Copies frames for the page, and shrinks them in our kernel, which costs far less than the browser's scaling. */
export function createFrameMaker(loadWasm: LoadWasm): MakeFrame {
  let kernel: Promise<Shrink> | undefined;
  let kept: ArrayBuffer | undefined;

  function shrinkFor(canvas: Pixels, { height }: Size): Promise<Shrink> {
    const create = (): Promise<Shrink> => loadWasm('shrink').then(createShrink, () => shrinkInJs);
    // The kernel holds the rows that make one new row, and its memory never shrinks.
    if (canvas.data.length / height > KEPT_BYTES) return create();
    return (kernel ??= create());
  }

  return async (canvas, size, spares, look) => {
    const { width, height } = size;
    const length = width * height * 4;
    const isWhole = width === canvas.width && height === canvas.height;
    if (width > canvas.width || height > canvas.height) return { bitmap: await toBitmap(canvas, size) };
    if (isWhole && !spares) {
      look?.(canvas);
      return { bitmap: await copy(canvas) };
    }

    const shrink = !isWhole && (await shrinkFor(canvas, size));
    const spare = spares ? spares.pop() : kept;
    const buffer = spare && spare.byteLength >= length ? spare : new ArrayBuffer(length);
    const frame = { width, height, data: new Uint8ClampedArray(buffer, 0, length) };
    if (shrink) shrink(canvas, frame);
    else frame.data.set(canvas.data);
    look?.(frame);
    if (spares) return { buffer };
    if (length <= KEPT_BYTES) kept = buffer;
    return { bitmap: await copy(frame) };
  };
}

function copy(pixels: Pixels): ImageBitmap | Promise<ImageBitmap | undefined> {
  return globalThis.document ? toBitmap(pixels) : copyToBitmap(pixels);
}
