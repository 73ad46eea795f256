import { corrupt } from '../../../base/file-errors.ts';
import { unlessSrgb } from '../../../pixels/color/differs-from-srgb.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { decodeEmbedded } from '../../parts/reading/decode-embedded.ts';
import { addStillFrame, type CreateReader } from '../../parts/reading/format-reader.ts';
import { type IndexSteps, need, runSteps } from '../../parts/reading/index-steps.ts';
import { countMasks, type Dib, FILE_HEADER_BYTES, MASKS_END, readDibHeader, rowStride } from './dib-header.ts';
import { decodeDib } from './dib-pixels.ts';

/** Reads Windows and OS/2 bitmaps. */
export const createBmpReader: CreateReader = (context) => {
  let dib: Dib | undefined;
  let pixelsStart = 0;
  const body = () => context.bytes.subarray(FILE_HEADER_BYTES);

  function reportBreak(): void {
    context.warn('The BMP breaks off early. What there is of it is shown.');
    context.setHeader({ width: dib!.width, height: dib!.height, hasAlpha: true, loopCount: 0 });
  }

  function* index(): IndexSteps {
    yield* need(FILE_HEADER_BYTES + 4, 'the BMP header');
    const reader = new ByteReader(context.bytes, 'little', 10);
    const [statedStart, headerBytes] = [reader.u32() - FILE_HEADER_BYTES, reader.u32()];
    yield FILE_HEADER_BYTES + headerBytes;
    if (countMasks(body()) > 0) yield FILE_HEADER_BYTES + MASKS_END;
    const header = readDibHeader(body());
    const { width, height, bits, coding, masks, palette, profile } = header;
    const hasAlpha = coding === 'plain' ? bits > 8 && masks[3] !== 0 : coding === 'png';
    context.setHeader({ width, height, hasAlpha, loopCount: 0 });
    dib = header;
    pixelsStart = statedStart >= palette.start ? statedStart : palette.end;

    yield* need(FILE_HEADER_BYTES + pixelsStart + 1, "the BMP's palette");
    // The stated length of compressed data is not to be trusted.
    const length =
      coding === 'plain' ? rowStride(width, bits) * (height - 1) + Math.ceil((width * bits) / 8) : Infinity;
    if (!(yield FILE_HEADER_BYTES + pixelsStart + length) && coding === 'plain') reportBreak();
    if (profile && (yield FILE_HEADER_BYTES + profile.end)) {
      context.metadata.icc = new Uint8Array(body().subarray(profile.start, profile.end));
      context.colorSpace = unlessSrgb({ icc: context.metadata.icc });
    }
    addStillFrame(context, header);
  }

  return {
    index: runSteps(context, index()),

    async patch() {
      const { width, height, coding } = dib!;
      if (coding === 'jpeg' || coding === 'png') {
        const inner = await decodeEmbedded(context, coding, body().subarray(pixelsStart));
        if (inner.width !== width || inner.height !== height)
          throw corrupt('The picture in the BMP has the wrong size');
        return inner;
      }
      const { pixels, extent } = decodeDib(dib!, body(), pixelsStart);
      if (extent === 'none') throw corrupt('The BMP ends before its first row of pixels');
      if (extent === 'part') reportBreak();
      return pixels;
    },

    preview() {
      if (dib?.coding !== 'plain' && dib?.coding !== 'rle') return undefined;
      const { pixels, extent } = decodeDib(dib, body(), pixelsStart);
      return extent === 'none' ? undefined : pixels;
    },
  };
};
