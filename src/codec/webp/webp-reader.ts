import { replace } from '../../pixels/blit.ts';
import { createPixels } from '../../pixels/pixels.ts';
import type { CreateReader } from '../format-reader.ts';
import { corrupt } from '../image-error.ts';
import { LookAhead } from './look-ahead.ts';
import { stillFile } from './webp-chunks.ts';
import { type WebpFrame, WebpIndex } from './webp-index.ts';
import { chooseStillDecoder, type StillDecoder } from './webp-pixels.ts';
import { decodeFirstRows } from './webp-preview.ts';

/** Reads WebP. Each frame goes to libwebp as a still image of its own. */
export const createWebpReader: CreateReader = (context) => {
  const file = new WebpIndex(context);
  const lookAhead = new LookAhead(decode, (index) => file.frames[index]?.stored);
  let decoder: StillDecoder;

  function decode(index: number) {
    return decoder.decode(stillFile(context.bytes, file.frames[index].bitstream));
  }

  function partialFrame(): WebpFrame | undefined {
    try {
      return file.partialFrame();
    } catch {
      // Either more bytes will mend it, or indexing will report it.
    }
  }

  return {
    index: (ended) => file.advance(ended),

    async patch(index) {
      decoder ??= await chooseStillDecoder(context.loadWasm);
      const pixels = await (decoder.offThread ? lookAhead.take(index) : decode(index));
      if (!pixels) throw corrupt(`The pixels of frame ${index} of the WebP cannot be unpacked`);
      return pixels;
    },

    async preview() {
      const { bytes } = context;
      const frame = partialFrame();
      if (!frame) return undefined;
      decoder ??= await chooseStillDecoder(context.loadWasm);
      const rows = await decodeFirstRows(decoder, bytes, frame.bitstream);
      if (!rows) return undefined;
      const canvas = createPixels(file.header!.width, file.header!.height);
      replace(canvas, rows, frame.stored.x, frame.stored.y);
      return canvas;
    },

    close: () => lookAhead.clear(),
  };
};
