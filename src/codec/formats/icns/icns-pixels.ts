import type { Pixels } from '../../../base/pixel-types.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { packedIndex } from '../bmp/dib-pixels.ts';
import type { BareType } from './icns-types.ts';

// prettier-ignore
const SIXTEEN_COLORS = [
  0xffffff, 0xfcf305, 0xff6402, 0xdd0806, 0xf20884, 0x4600a5, 0x0000d4, 0x02abea,
  0x1fb714, 0x006411, 0x562c05, 0x90713a, 0xc0c0c0, 0x808080, 0x404040, 0x000000,
];

/** Decodes a picture that is stored as bare pixels. Without its mask it is opaque. */
export function decodeBare({ width, height, bitDepth }: BareType, stored: Uint8Array, mask?: Uint8Array): Pixels {
  const pixels = createPixels(width, height);
  const { data } = pixels;
  const count = width * height;
  const reader = new ByteReader(stored, 'big');
  data.fill(255);
  if (bitDepth <= 8) {
    const indexes = reader.take((count * bitDepth) / 8);
    for (let at = 0; at < count; at++) {
      const color = systemColor(packedIndex(indexes, at, bitDepth), bitDepth);
      data.set([color >> 16, (color >> 8) & 255, color & 255], at * 4);
      // The mask is the second half of the one-bit picture.
      if (mask && mask.length >= count / 4) data[at * 4 + 3] = packedIndex(mask, count + at, 1) * 255;
    }
    return pixels;
  }
  if (bitDepth === 24 && stored.length === count * 4) {
    // Not compressed, with a spare byte before each pixel.
    for (let at = 0; at < count * 4; at += 4) data.set(stored.subarray(at + 1, at + 4), at);
  } else {
    // 'ARGB' opens the one kind, and four zeros the largest of the other.
    if (bitDepth === 32 || width === 128) reader.skip(4);
    unpackPlanes(reader, data, bitDepth === 32 ? [3, 0, 1, 2] : [0, 1, 2]);
  }
  mask?.subarray(0, count).forEach((alpha, at) => (data[at * 4 + 3] = alpha));
  return pixels;
}

function unpackPlanes(reader: ByteReader, data: Uint8ClampedArray, channels: number[]): void {
  const count = data.length / 4;
  for (let at = 0; at < count * channels.length;) {
    const header = reader.u8();
    const run = header < 128 ? reader.take(header + 1) : new Uint8Array(header - 125).fill(reader.u8());
    for (const value of run.subarray(0, count * channels.length - at)) {
      data[(at % count) * 4 + channels[Math.floor(at++ / count)]] = value;
    }
  }
}

/** The palettes of the classic Mac OS. */
function systemColor(index: number, bitDepth: number): number {
  if (bitDepth < 8) return SIXTEEN_COLORS[bitDepth === 1 ? index * 15 : index];
  if (index === 255) return 0;
  // A cube of six levels from white down, then ramps of the ten levels between: red, green, blue and grey.
  if (index < 215)
    return 0xffffff - 0x33 * ((Math.floor(index / 36) << 16) + ((Math.floor(index / 6) % 6) << 8) + (index % 6));
  const level = [14, 13, 11, 10, 8, 7, 5, 4, 2, 1][(index - 215) % 10] * 0x11;
  return level * [0x10000, 0x100, 1, 0x10101][Math.floor((index - 215) / 10)];
}
