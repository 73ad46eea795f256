import type { Pixels } from '../../pixels/pixels.ts';
import type { CreateWriter } from '../encode/format-writer.ts';
import { packBytes, u32 } from '../pack-bytes.ts';
import { isOpaque, metadataBytes, stillWriter } from '../still-writer.ts';
import { writeInfoHeader, writeRows } from './dib-encode.ts';
import {
  BGRA_MASKS,
  BIT_FIELDS,
  EMBEDDED_PROFILE,
  FILE_HEADER_BYTES,
  INFO_HEADER_BYTES,
  V5_HEADER_BYTES,
} from './dib-header.ts';

const SRGB = 0x73524742;
const PERCEPTUAL_INTENT = 4;

/** Writes 24 bits a pixel with the common header, or the version 5 header for alpha or a profile. */
export const createBmpWriter: CreateWriter = ({ options, write }) =>
  stillWriter('BMP', 2 ** 31 - 1, (pixels) => {
    const { icc = new Uint8Array() } = metadataBytes(options.metadata);
    const { bits, compression, palette = new Uint8Array(), data } = encodePixels(pixels);
    const headerBytes = bits === 32 || icc.length > 0 ? V5_HEADER_BYTES : INFO_HEADER_BYTES;
    const dataStart = FILE_HEADER_BYTES + headerBytes + palette.length;
    const dataEnd = dataStart + data.length;
    write(packBytes('little', 'BM', u32(dataEnd + icc.length, 0, dataStart)));
    write(writeInfoHeader({ ...pixels, headerBytes, bits, compression, dataBytes: data.length }));
    if (headerBytes === V5_HEADER_BYTES) {
      const [space, profileStart] = icc.length > 0 ? [EMBEDDED_PROFILE, dataEnd - FILE_HEADER_BYTES] : [SRGB, 0];
      const masks = bits === 32 ? BGRA_MASKS : [0, 0, 0, 0];
      const calibration = new Uint8Array(48);
      write(
        packBytes('little', u32(...masks, space), calibration, u32(PERCEPTUAL_INTENT, profileStart, icc.length, 0)),
      );
    }
    for (const part of [palette, data, icc]) if (part.length > 0) write(part);
  });

function encodePixels(pixels: Pixels): { bits: number; compression: number; palette?: Uint8Array; data: Uint8Array } {
  if (isOpaque(pixels)) return { bits: 24, compression: 0, data: writeRows(pixels, 24) };
  if (pixels.data.some((value, at) => at % 4 === 3 && value > 0)) {
    return { bits: 32, compression: BIT_FIELDS, data: writeRows(pixels, 32) };
  }
  // Readers take alpha that is zero throughout as unused. Run-length data that ends at once does stay clear.
  return { bits: 8, compression: 1, palette: new Uint8Array(1024), data: Uint8Array.of(0, 1) };
}
