import type { Page } from './tiff-page.ts';
import { MODEL } from './tiff-tags.ts';

/** Fills `values` with one channel of a row, starting from the row's sample number `first`. */
export type ReadChannel = (row: Uint8Array, first: number, values: Uint16Array) => void;

/** The values run from 0 to 255, but for palette indexes, which stay as they are stored. */
export function createChannelReader(page: Page, order: 'little' | 'big', channel: number): ReadChannel {
  const { bits, sampleKind, chunkSamples: step } = page;
  const isIndex = page.model === MODEL.palette && channel === 0;
  // Of wider samples, the top 16 bits are enough.
  const keptBits = Math.min(bits, 16);
  const scale = isIndex ? 1 : 255 / (2 ** keptBits - 1);
  const sign = sampleKind === 'signed' && !isIndex ? 1 << (keptBits - 1) : 0;
  const size = bits / 8;

  if (sampleKind === 'float') {
    const little = order === 'little';
    return (row, first, values) => {
      const view = new DataView(row.buffer, row.byteOffset, row.length);
      for (let x = 0, at = first * size; x < values.length; x++, at += step * size) {
        const value =
          bits === 16
            ? halfFloat(view.getUint16(at, little))
            : view[bits === 32 ? 'getFloat32' : 'getFloat64'](at, little);
        values[x] = Math.min(Math.max(value, 0), 1) * 255 + 0.5;
      }
    };
  }
  if (bits === 8) {
    return (row, first, values) => {
      for (let x = 0, at = first; x < values.length; x++, at += step) values[x] = row[at] ^ sign;
    };
  }
  if (bits % 8 === 0) {
    const [high, low] = order === 'little' ? [size - 1, size - 2] : [0, 1];
    return (row, first, values) => {
      for (let x = 0, at = first * size; x < values.length; x++, at += step * size) {
        values[x] = (((row[at + high] << 8) | row[at + low]) ^ sign) * scale + 0.5;
      }
    };
  }
  const mask = (1 << bits) - 1;
  const levels = Uint16Array.from({ length: mask + 1 }, (_, value) => (value ^ sign) * scale + 0.5);
  return (row, first, values) => {
    for (let x = 0, bit = first * bits; x < values.length; x++, bit += step * bits) {
      const end = (bit & 7) + bits;
      const at = bit >>> 3;
      const window = end <= 8 ? row[at] << 16 : (row[at] << 16) | (row[at + 1] << 8) | row[at + 2];
      values[x] = levels[(window >> (24 - end)) & mask];
    }
  };
}

/** Good from 0 to 1, which is all that is shown. */
function halfFloat(half: number): number {
  return half >> 15 ? 0 : 2 ** ((half >> 10) - 15) * (1 + (half & 1023) / 1024);
}
