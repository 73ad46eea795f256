import { corrupt, unsupported } from '../../../base/file-errors.ts';
import type { IconPicture } from '../../../base/image-types.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { addStillFrame, type CreateReader } from '../../parts/reading/format-reader.ts';
import { type IndexSteps, need, runSteps } from '../../parts/reading/index-steps.ts';
import { BGRA_MASKS, type Dib, readDibHeader, rowStride, V5_HEADER_BYTES } from '../bmp/dib-header.ts';
import { decodeDib, packedIndex } from '../bmp/dib-pixels.ts';
import { decodePicture, describePng, IconPictures } from './icon-pictures.ts';

interface Picture extends IconPicture {
  listedDepth?: number;
  start: number;
  end: number;
  /** Absent for a PNG. */
  dib?: Dib;
}

const HEADER_BYTES = 6;
const ENTRY_BYTES = 16;
const CURSOR = 2;

/** Reads Windows icons and cursors. */
export const createIcoReader: CreateReader = (context) => {
  let chosen: Picture;

  function* index(): IndexSteps {
    yield* need(HEADER_BYTES, "the icon's directory");
    const directoryEnd = HEADER_BYTES + new ByteReader(context.bytes, 'little', 4).u16() * ENTRY_BYTES;
    yield* need(directoryEnd, "the icon's directory");
    const pictures = new IconPictures<Picture>(context);
    for (let at = HEADER_BYTES; at < directoryEnd; at += ENTRY_BYTES) {
      const entry = new ByteReader(context.bytes, 'little', at + 2);
      const [colors, , , bits, length, start] = [
        entry.u8(),
        entry.u8(),
        entry.u16(),
        entry.u16(),
        entry.u32(),
        entry.u32(),
      ];
      // A cursor has its hot spot in the place of the depth. Chromium then goes by the number of colours.
      const listedDepth = (context.bytes[2] !== CURSOR && bits) || Math.ceil(Math.log2(colors || 256));
      // The directory cannot say more than 256, so the size comes from the picture's own header.
      yield start + V5_HEADER_BYTES;
      pictures.add(() => ({ ...describe(context.bytes.subarray(start), start, length), listedDepth }));
    }
    chosen = pictures.choose();
    if (!(yield chosen.end)) context.warn('The icon file breaks off early.');
    addStillFrame(context, chosen);
  }

  return {
    index: runSteps(context, index()),
    patch() {
      const { dib, start, end } = chosen;
      return dib ? decodeMasked(dib, context.bytes.subarray(start, end)) : decodePicture(context, 'png', chosen);
    },
  };
};

function describe(bytes: Uint8Array, start: number, length: number): Picture {
  const png = describePng(bytes);
  if (png) return { ...png, start, end: start + length };
  const stored = readDibHeader(bytes);
  const { width, bits, coding, palette } = stored;
  if (coding !== 'plain') throw unsupported('A bitmap in this icon is compressed');
  // The stored height counts the mask as well.
  const height = Math.ceil(stored.height / 2);
  const masks = bits === 32 && stored.masks[2] === BGRA_MASKS[2] ? BGRA_MASKS : stored.masks;
  const colorsEnd = palette.end + rowStride(width, bits) * height;
  // Writers often leave the mask out of the stated length, and some leave it out of a 32-bit picture altogether.
  const hasMask = bits < 32 || length > colorsEnd;
  const end = start + colorsEnd + (hasMask ? rowStride(width, 1) * height : 0);
  return { width, height, bitDepth: bits, start, end, dib: { ...stored, height, masks } };
}

/** A bitmap without alpha of its own takes it from the one-bit mask that follows. */
function decodeMasked(dib: Dib, bytes: Uint8Array): Pixels {
  const { width, height, bits, masks, palette, topDown } = dib;
  if (bits > 8 && masks[3] !== 0) {
    const { pixels } = decodeDib(dib, bytes, palette.end);
    // Alpha that is zero throughout was never filled in.
    if (pixels.data.some((value, at) => at % 4 === 3 && value > 0)) return pixels;
  }
  const { pixels, extent } = decodeDib({ ...dib, masks: [...masks.slice(0, 3), 0] }, bytes, palette.end);
  if (extent === 'none') throw corrupt('The icon file ends before its pixels');
  const mask = bytes.subarray(palette.end + rowStride(width, bits) * height);
  const stride = rowStride(width, 1);
  for (let row = 0; row * stride < mask.length; row++) {
    const stored = mask.subarray(row * stride);
    const first = (topDown ? row : height - 1 - row) * width;
    for (let x = 0; x < width; x++) if (packedIndex(stored, x, 1)) pixels.data[(first + x) * 4 + 3] = 0;
  }
  return pixels;
}
