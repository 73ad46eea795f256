import { jsGifKernel } from '../../../kernels/gif/gif-js.ts';
import { createWasmGifKernel } from '../../../kernels/gif/gif-wasm.ts';
import type { FormatReader, ReaderContext } from '../../parts/reading/format-reader.ts';
import { readMetadata } from './blocks/metadata.ts';
import { createFrameReader } from './frame-reader.ts';
import { GifIndex, type OnExtension } from './gif-index.ts';

export function createGifReader(context: ReaderContext): FormatReader {
  return createGifPictureReader(context, (label, blocks) => readMetadata(label, blocks, context.metadata));
}

/** Reads the pictures and their timing, which is all that a player needs. */
export function createGifPictureReader(context: ReaderContext, onExtension?: OnExtension): FormatReader {
  const gif = new GifIndex(context, onExtension);
  const kernel = context
    .loadWasm('gif')
    .then(createWasmGifKernel)
    .catch(() => jsGifKernel);
  return createFrameReader(gif, kernel, context);
}
