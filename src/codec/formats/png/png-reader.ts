import { corrupt } from '../../../base/file-errors.ts';
import { ImageError } from '../../../base/image-error.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { PNG_JS_KERNEL } from '../../../kernels/png/png-js.ts';
import { createPngWasmKernel } from '../../../kernels/png/png-wasm.ts';
import { blendOver, replace } from '../../../pixels/buffers/blit.ts';
import { orient, orientRect } from '../../../pixels/geometry/orient.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import type { CreateReader } from '../../parts/reading/format-reader.ts';
import { type PngFrame, PngIndex } from './png-index.ts';
import { drawPicture, drawScanlines, readScanlines, type Scanlines } from './png-pixels.ts';

/** Reads PNG and APNG. */
export const createPngReader: CreateReader = (context) => {
  const file = new PngIndex(context);
  let loading: Promise<WebAssembly.Module | undefined> | undefined;
  let isBrokenOff = false;

  /** Readers share the kernel's memory, so the scanlines must be used before anything else runs. */
  async function withScanlines<T>(frame: PngFrame, consume: (scanlines: Scanlines) => T): Promise<T> {
    const module = await (loading ??= context.loadWasm('png').catch(() => undefined));
    const kernel = module ? createPngWasmKernel(module) : PNG_JS_KERNEL;
    return consume(readScanlines(kernel, file.format, frame.stored, file.dataOf(frame)));
  }

  /** Browsers show what there is of a first frame, and stop at a later one. */
  function withFrame<T>(index: number, consume: (scanlines: Scanlines) => T): Promise<T> {
    return withScanlines(file.frames[index], (scanlines) => {
      if (scanlines.whole) return consume(scanlines);
      if (index > 0 || scanlines.passes.length === 0) {
        throw corrupt(`The pixels of frame ${index} of the PNG cannot be unpacked`);
      }
      if (!isBrokenOff) context.warn("Some of the PNG's rows are missing or damaged. The rest is shown.");
      file.reportAlpha();
      return consume(scanlines);
    });
  }

  function drawUpright(index: number, scanlines: Scanlines): Pixels {
    return orient(drawPicture(file.format, file.frames[index].stored, scanlines), file.orientation);
  }

  return {
    async index(ended) {
      try {
        file.advance(ended);
      } catch (error) {
        if (!(error instanceof ImageError && error.code === 'corrupt')) throw error;
        isBrokenOff = true;
        // With no chunk after it, only inflating tells how much of a frame is there.
        await file.keepUnfinished((frame) =>
          withScanlines(frame, ({ whole, passes }) => (whole ? 'whole' : passes.length > 0 ? 'part' : 'none')),
        );
        throw error;
      }
    },

    patch: (index) => withFrame(index, (scanlines) => drawUpright(index, scanlines)),

    paint: (index, canvas) =>
      withFrame(index, (scanlines) => {
        const { stored } = file.frames[index];
        const { x, y } = orientRect(stored, file.format, file.orientation);
        const blends = stored.blend === 'over' && !stored.opaque;
        if (scanlines.whole && file.orientation === 1) {
          drawScanlines(canvas, file.format, scanlines.passes, { x, y, blends });
        } else {
          (blends ? blendOver : replace)(canvas, drawUpright(index, scanlines), x, y);
        }
      }),

    preview() {
      const frame = file.partialFrame();
      if (!frame) return undefined;
      return withScanlines(frame, (scanlines) => {
        if (scanlines.passes.length === 0) return undefined;
        const canvas = createPixels(file.format.width, file.format.height);
        replace(canvas, drawPicture(file.format, frame.stored, scanlines), frame.stored.x, frame.stored.y);
        return orient(canvas, file.orientation);
      });
    },
  };
};
