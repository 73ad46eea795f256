import type { Pixels } from '../../../base/pixel-types.ts';
import { perMetre, type Resolution, SCREEN_RESOLUTION } from '../../../pixels/page-facts.ts';
import { packBytes, u16, u32 } from '../../parts/bytes/pack-bytes.ts';
import { rowStride } from './dib-header.ts';

interface InfoFields {
  headerBytes: number;
  width: number;
  height: number;
  bits: number;
  compression: number;
  dataBytes: number;
  resolution?: Resolution;
}

/** The first 40 bytes of a bitmap's header. */
export function writeInfoHeader(fields: InfoFields): Uint8Array {
  const { headerBytes, width, height, bits, compression, dataBytes, resolution = SCREEN_RESOLUTION } = fields;
  const rest = u32(compression, dataBytes, ...perMetre(resolution), 0, 0);
  return packBytes('little', u32(headerBytes, width, height), u16(1, bits), rest);
}

/** Padded rows of BGR or BGRA, from the bottom up. */
export function writeRows({ width, height, data }: Pixels, bits: 24 | 32): Uint8Array {
  const stride = rowStride(width, bits);
  const rows = new Uint8Array(stride * height);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0, to = (height - 1 - y) * stride; x < width; x++, from += 4) {
      rows[to++] = data[from + 2];
      rows[to++] = data[from + 1];
      rows[to++] = data[from];
      if (bits === 32) rows[to++] = data[from + 3];
    }
  }
  return rows;
}
