import { concatBytes } from '../../../base/concat-bytes.ts';
import type { Pixels, Size } from '../../../base/pixel-types.ts';
import type { CreateWriter } from '../../parts/writing/format-writer.ts';
import { packBytes, u16, u32, u8 } from '../../parts/bytes/pack-bytes.ts';
import { checkSide } from '../../parts/writing/still-writer.ts';
import { writeInfoHeader, writeRows } from '../bmp/dib-encode.ts';
import { INFO_HEADER_BYTES, rowStride } from '../bmp/dib-header.ts';
import { checkNewSize, encodeIconPng } from './icon-writing.ts';

const MAX_PICTURES = 255;
/** Small pictures are bitmaps, which the oldest software reads. Larger ones are worth compressing. */
const LARGEST_BITMAP = 64;

/** Writes each frame as one size of a Windows icon. */
export const createIcoWriter: CreateWriter = (context) => {
  const pictures: (Size & { bytes: Uint8Array })[] = [];
  return {
    async add(frame) {
      const { width, height } = frame;
      checkSide('ICO', 256, frame);
      checkNewSize(pictures, frame);
      if (pictures.length === MAX_PICTURES) throw new RangeError(`An ICO holds at most ${MAX_PICTURES} pictures.`);
      const isSmall = Math.max(width, height) <= LARGEST_BITMAP;
      pictures.push({ width, height, bytes: isSmall ? encodeMasked(frame) : await encodeIconPng(context, frame) });
    },

    finish() {
      context.write(packBytes('little', u16(0, 1, pictures.length)));
      let start = 6 + 16 * pictures.length;
      for (const { width, height, bytes } of pictures) {
        context.write(packBytes('little', u8(width % 256, height % 256, 0, 0), u16(1, 32), u32(bytes.length, start)));
        start += bytes.length;
      }
      for (const { bytes } of pictures) context.write(bytes);
    },
  };
};

function encodeMasked(pixels: Pixels): Uint8Array {
  const { width, height, data } = pixels;
  const rows = writeRows(pixels, 32);
  const stride = rowStride(width, 1);
  const mask = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[(y * width + x) * 4 + 3] === 0) mask[(height - 1 - y) * stride + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  const fields = { width, height: height * 2, bits: 32, compression: 0, dataBytes: rows.length + mask.length };
  return concatBytes([writeInfoHeader({ ...fields, headerBytes: INFO_HEADER_BYTES }), rows, mask]);
}
