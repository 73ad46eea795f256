import { isOpaque } from '../../../pixels/buffers/is-opaque.ts';
import type { CreateWriter } from '../../parts/writing/format-writer.ts';
import { packBytes, u32 } from '../../parts/bytes/pack-bytes.ts';
import { metadataBytes, stillWriter } from '../../parts/writing/still-writer.ts';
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
    const [bits, compression] = isOpaque(pixels) ? ([24, 0] as const) : ([32, BIT_FIELDS] as const);
    const data = writeRows(pixels, bits);
    const headerBytes = bits === 32 || icc.length > 0 ? V5_HEADER_BYTES : INFO_HEADER_BYTES;
    const dataStart = FILE_HEADER_BYTES + headerBytes;
    const dataEnd = dataStart + data.length;
    write(packBytes('little', 'BM', u32(dataEnd + icc.length, 0, dataStart)));
    // A BMP has no way to say that its resolution lacks a unit.
    const resolution = pixels.page?.resolution?.unit === 'none' ? undefined : pixels.page?.resolution;
    write(writeInfoHeader({ ...pixels, headerBytes, bits, compression, dataBytes: data.length, resolution }));
    if (headerBytes === V5_HEADER_BYTES) {
      const [space, profileStart] = icc.length > 0 ? [EMBEDDED_PROFILE, dataEnd - FILE_HEADER_BYTES] : [SRGB, 0];
      const masks = bits === 32 ? BGRA_MASKS : [0, 0, 0, 0];
      const calibration = new Uint8Array(48);
      write(
        packBytes('little', u32(...masks, space), calibration, u32(PERCEPTUAL_INTENT, profileStart, icc.length, 0)),
      );
    }
    write(data);
    if (icc.length > 0) write(icc);
  });
