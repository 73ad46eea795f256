import type { Size } from '../../base/pixel-types.ts';
import { createCanvas, releaseCanvas, type CanvasContext } from '../../canvas/create-canvas.ts';
import { drawSmoothly } from '../../canvas/draw-smoothly.ts';
import { closeStill, decodeStill } from './decode-still.ts';

/** A preview is soon replaced, and need not be as sharp as the picture. */
const MOST_PIXELS = 2 ** 20;

/** What the browser makes of the start of a JPEG. The part that has not come is clear. */
export async function previewJpeg(chunks: Uint8Array[], size: Size): Promise<ImageBitmap | undefined> {
  const endOfImage = new Uint8Array([0xff, 0xd9]);
  const still = await decodeStill(new Blob([...chunks, endOfImage] as BlobPart[], { type: 'image/jpeg' }), size);
  if (!still) return;
  const scale = Math.min(Math.sqrt(MOST_PIXELS / (size.width * size.height)), 1);
  const [width, height] = [Math.ceil(size.width * scale), Math.ceil(size.height * scale)];
  const context = createCanvas({ width, height }, { willReadFrequently: true });
  drawSmoothly(context, still, 0, 0, width, height);
  closeStill(still);
  clearFiller(context);
  return createImageBitmap(context.canvas).finally(() => releaseCanvas(context));
}

/** Decoders fill what is missing with flat grey. In a picture that was turned upright, that may be on any side. */
function clearFiller(context: CanvasContext): void {
  const { width, height } = context.canvas;
  const { data } = context.getImageData(0, 0, width, height);
  const words = new Uint32Array(data.buffer);

  /** Counts the lines of filler from a corner inward. `along` and `inward` are steps in pixels. */
  function countLines(corner: number, along: number, length: number, inward: number): number {
    const isMidGrey = data.subarray(corner * 4, corner * 4 + 3).every((value) => Math.abs(value - 128) < 24);
    for (let line = 0; isMidGrey && line < words.length / length; line++) {
      for (let at = 0; at < length; at++) if (words[corner + line * inward + at * along] !== words[corner]) return line;
    }
    return isMidGrey ? words.length / length : 0;
  }

  const last = words.length - 1;
  context.clearRect(0, 0, width, countLines(0, 1, width, width));
  context.clearRect(0, 0, countLines(0, width, height, 1), height);
  context.clearRect(0, height, width, -countLines(last, -1, width, -width));
  context.clearRect(width, 0, -countLines(last, -width, height, -1), height);
}
