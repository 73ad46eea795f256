import { corrupt } from '../../../base/file-errors.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { replace } from '../../../pixels/buffers/blit.ts';
import { orient, orientRect } from '../../../pixels/geometry/orient.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import type { CreateReader } from '../../parts/reading/format-reader.ts';
import { LookAhead } from './look-ahead.ts';
import { stillFile } from './webp-chunks.ts';
import { type WebpFrame, WebpIndex } from './webp-index.ts';
import { paintPixels } from './webp-paint.ts';
import { chooseStillDecoder, type Decoded, type StillDecoder } from './webp-pixels.ts';
import { decodeFirstRows } from './webp-preview.ts';
import { buildSheet } from './webp-sheet.ts';

/** Reads WebP. Each frame goes to libwebp as a still image of its own, or with its neighbours on a sheet. */
export const createWebpReader: CreateReader = (context) => {
  const file = new WebpIndex(context);
  const lookAhead = new LookAhead(decodeRun, (index) => file.frames[index]?.stored);
  let decoder: StillDecoder;

  function decode(index: number) {
    return decoder.decode(stillFile(context.bytes, file.frames[index].bitstream));
  }

  function decodeRun(first: number, count: number): Promise<Decoded | undefined>[] {
    if (count === 1) return [decode(first)];
    const bitstreams = file.frames.slice(first, first + count).map(({ bitstream }) => bitstream);
    const together = decoder.decodeSheet!(buildSheet(context.bytes, bitstreams));
    // One damaged frame spoils the sheet, but must not spoil the others.
    return bitstreams.map(async (_, at) => (await together)?.[at] ?? decode(first + at));
  }

  async function decodeWhole(index: number): Promise<Decoded> {
    decoder ??= await chooseStillDecoder(context.loadWasm);
    const decoded = await (decoder.decodeSheet ? lookAhead.take(index) : decode(index));
    if (!decoded) throw corrupt(`The pixels of frame ${index} of the WebP cannot be unpacked`);
    return decoded;
  }

  async function uprightPatch(index: number): Promise<Pixels> {
    return orient(await (await decodeWhole(index)).take(), file.orientation);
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

    patch: uprightPatch,

    async paint(index, canvas) {
      const { stored } = file.frames[index];
      const { x, y } = orientRect(stored, file.header!, file.orientation);
      const placement = { x, y, blends: stored.blend === 'over' && !stored.opaque };
      if (file.orientation === 1) await (await decodeWhole(index)).paint(canvas, placement);
      else paintPixels(canvas, await uprightPatch(index), placement);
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
      return orient(canvas, file.orientation);
    },

    close: () => lookAhead.clear(),
  };
};
