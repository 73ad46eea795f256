import { jsGifKernel } from '../../../kernels/gif/gif-js.ts';
import { createWasmGifKernel } from '../../../kernels/gif/gif-wasm.ts';
import type { FormatReader, ReaderContext } from '../../parts/format-reader.ts';
import { readMetadata } from './blocks/metadata.ts';
import { createFrameReader } from './frame-reader.ts';
import { GifIndex } from './gif-index.ts';

export function createGifReader(context: ReaderContext): FormatReader {
  const gif = new GifIndex(context, (label, blocks) => readMetadata(label, blocks, context.metadata));
  const kernel = context
    .loadWasm('gif')
    .then(createWasmGifKernel)
    .catch(() => jsGifKernel);
  return createFrameReader(gif, kernel, context);
}

/** The least that plays a GIF: it skips the metadata, and needs WebAssembly. */
export function createLeanGifReader(context: ReaderContext): FormatReader {
  return createFrameReader(new GifIndex(context), context.loadWasm('gif').then(createWasmGifKernel), context);
}
