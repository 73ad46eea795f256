import { corrupt } from '../../../base/image-error.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { PNG_JS_KERNEL } from '../../../kernels/png/png-js.ts';
import { createPngWasmKernel } from '../../../kernels/png/png-wasm.ts';
import { replace } from '../../../pixels/blit.ts';
import { orient } from '../../../pixels/orient.ts';
import { createPixels } from '../../../pixels/pixels.ts';
import type { CreateReader } from '../../parts/format-reader.ts';
import { type PngFrame, PngIndex } from './png-index.ts';
import { drawPreview, drawScanlines, readScanlines, type Scanlines } from './png-pixels.ts';

/** Reads PNG and APNG. */
export const createPngReader: CreateReader = (context) => {
  const file = new PngIndex(context);
  let loading: Promise<WebAssembly.Module | undefined> | undefined;

  /** Readers share the kernel's memory, so the scanlines must be used before anything else runs. */
  async function withScanlines<T>(frame: PngFrame, consume: (scanlines: Scanlines) => T): Promise<T> {
    const module = await (loading ??= context.loadWasm('png').catch(() => undefined));
    const kernel = module ? createPngWasmKernel(module) : PNG_JS_KERNEL;
    return consume(readScanlines(kernel, file.format, frame.stored, file.dataOf(frame)));
  }

  function withWholeFrame<T>(index: number, consume: (scanlines: Scanlines) => T): Promise<T> {
    return withScanlines(file.frames[index], (scanlines) => {
      if (!scanlines.whole) throw corrupt(`The pixels of frame ${index} of the PNG cannot be unpacked`);
      return consume(scanlines);
    });
  }

  function patch(index: number): Promise<Pixels> {
    const { width, height } = file.frames[index].stored;
    return withWholeFrame(index, (scanlines) => {
      const pixels = createPixels(width, height);
      drawScanlines(pixels, file.format, scanlines.passes);
      return orient(pixels, file.orientation);
    });
  }

  return {
    index: (ended) => file.advance(ended),
    patch,

    async paint(index, canvas) {
      const { x, y, blend, opaque } = file.frames[index].stored;
      if (file.orientation !== 1) return replace(canvas, await patch(index), 0, 0);
      const placement = { x, y, blends: blend === 'over' && !opaque };
      return withWholeFrame(index, ({ passes }) => drawScanlines(canvas, file.format, passes, placement));
    },

    preview() {
      const frame = file.partialFrame();
      if (!frame) return undefined;
      return withScanlines(frame, (scanlines) => {
        if (scanlines.passes.length === 0) return undefined;
        const canvas = createPixels(file.format.width, file.format.height);
        replace(canvas, drawPreview(file.format, frame.stored, scanlines), frame.stored.x, frame.stored.y);
        return orient(canvas, file.orientation);
      });
    },
  };
};
