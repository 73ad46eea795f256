import type { Pixels, Size } from '../../../base/pixel-types.ts';
import type { PaintBgra } from '../../../kernels/bgra/bgra.ts';
import { blendWords, colorWords, type Placement, swapRedAndBlue } from '../../../pixels/buffers/blend-words.ts';
import { replace } from '../../../pixels/buffers/blit.ts';

const MAX_SPARE_PIXELS = 2 ** 21;

/** A buffer that all readers take turns with, since fresh memory costs more than the copy into it. */
let spare: Int32Array | undefined;

export function paintPixels(canvas: Pixels, patch: Pixels, placement: Placement): void {
  if (placement.blends) paintWords(canvas, colorWords(patch), patch, placement, false);
  else replace(canvas, patch, placement.x, placement.y);
}

/** Paints one of the browser's frames, and closes it. */
export async function paintBgraFrame(
  canvas: Pixels,
  frame: VideoFrame,
  placement: Placement,
  kernel?: PaintBgra,
): Promise<void> {
  try {
    const { width, height } = frame.visibleRect!;
    const words = spare && spare.length >= width * height ? spare : new Int32Array(canvas.width * canvas.height);
    spare = undefined;
    await frame.copyTo(words);
    if (kernel) kernel(canvas, words, { width, height, ...placement });
    else paintWords(canvas, words, { width, height }, placement, true);
    if (words.length <= MAX_SPARE_PIXELS) spare = words;
  } finally {
    frame.close();
  }
}

function paintWords(
  canvas: Pixels,
  patch: Int32Array,
  { width, height }: Size,
  { x, y, blends }: Placement,
  isBgra: boolean,
): void {
  const words = colorWords(canvas);
  for (let row = 0; row < height; row++) {
    const to = (y + row) * canvas.width + x;
    if (blends) blendWords(words, to, patch, row * width, width, isBgra);
    else copyFromBgra(words, to, patch, row * width, width);
  }
}

function copyFromBgra(canvas: Int32Array, to: number, patch: Int32Array, from: number, count: number): void {
  for (const end = from + count; from < end; from++, to++) canvas[to] = swapRedAndBlue(patch[from]);
}
