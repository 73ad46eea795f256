import { corrupt } from '../../../base/file-errors.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { rowRuns, type GifImage, type GifKernel } from '../../../kernels/gif/gif-kernel.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import type { FormatReader, ReaderContext } from '../../parts/reading/format-reader.ts';
import type { GifIndex } from './gif-index.ts';

/** Draws the frames that an index has found. */
export function createFrameReader(
  gif: GifIndex,
  kernelReady: Promise<GifKernel>,
  context: ReaderContext,
): FormatReader {
  /** Returns whether pixels are missing. */
  function draw(kernel: GifKernel, image: GifImage, canvas: Pixels, index: number): boolean {
    const count = kernel.draw(image, canvas);
    // Browsers show what there is of a first frame, and stop at a later one.
    if (count < 0 && (index > 0 || ~count === 0)) throw corrupt(`Frame ${index} holds an invalid LZW code`);
    if (count === image.width * image.height) return false;
    context.warn('A frame has fewer pixels than its size calls for.');
    if (index === 0 && image.transparent < 0) stretchPasses(image, canvas, count);
    return true;
  }

  return {
    index: (ended) => gif.advance(ended),

    paint: async (index, canvas) => draw(await kernelReady, gif.image(index)!, canvas, index),

    async patch(index) {
      const kernel = await kernelReady;
      const image = { ...gif.image(index)!, x: 0, y: 0 };
      const patch = createPixels(image.width, image.height);
      draw(kernel, image, patch, index);
      kernel.release(patch);
      return patch;
    },

    async preview() {
      const kernel = await kernelReady;
      const image = gif.image(0);
      if (!image) return;
      const canvas = createPixels(gif.header.width, gif.header.height);
      const count = kernel.draw(image, canvas);
      kernel.release(canvas);
      if (count <= 0) return;
      stretchPasses(image, canvas, count);
      return canvas;
    },

    close: () => void kernelReady.then((kernel) => kernel.close()).catch(() => {}),
  };
}

/** Fills each row that has not arrived from the row above it, which turns early passes into a coarse picture. */
function stretchPasses(image: GifImage, canvas: Pixels, count: number): void {
  if (!image.interlaced) return;
  const rowsDecoded = Math.floor(Math.max(count, ~count) / image.width);
  const runs = rowRuns(image, canvas);
  const arrived = new Set<number>();
  for (const { stored, top, step, rows } of runs) {
    for (let row = 0; row < Math.min(rows, rowsDecoded - stored); row++) arrived.add(top + row * step);
  }
  const rowBytes = canvas.width * 4;
  const bottom = image.y + Math.min(image.height, rowsDecoded * runs[0].step);
  for (let y = image.y + 1; y < bottom; y++) {
    if (!arrived.has(y)) canvas.data.copyWithin(y * rowBytes, (y - 1) * rowBytes, y * rowBytes);
  }
}
