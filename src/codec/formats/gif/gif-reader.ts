import { jsGifKernel } from '../../../kernels/gif/gif-js.ts';
import { createWasmGifKernel } from '../../../kernels/gif/gif-wasm.ts';
import type { FormatReader, ReaderContext } from '../../parts/reading/format-reader.ts';
import { createFrameReader } from './frame-reader.ts';
import { GifIndex } from './gif-index.ts';

export function createGifReader(context: ReaderContext): FormatReader {
  const gif = new GifIndex(context);
  const kernel = context
    .loadWasm('gif')
    .then(createWasmGifKernel)
    .catch(() => jsGifKernel);
  return createFrameReader(gif, kernel, context);
}
