import { concatBytes } from '../../../base/concat-bytes.ts';

/** A tag of one character a byte, bytes as they are, or whole numbers of a given width. */
export type BytePart = string | Uint8Array | { size: number; values: number[] };

export const u8 = (...values: number[]): BytePart => ({ size: 1, values });
export const u16 = (...values: number[]): BytePart => ({ size: 2, values });
export const u32 = (...values: number[]): BytePart => ({ size: 4, values });

/** Lays out the fields of a header one after another. */
export function packBytes(order: 'little' | 'big', ...parts: BytePart[]): Uint8Array {
  return concatBytes(
    parts.map((part) => {
      if (typeof part === 'string') return Uint8Array.from(part, (character) => character.charCodeAt(0));
      if (!('size' in part)) return part;
      const { size, values } = part;
      const byteOf = (at: number) => (order === 'little' ? at % size : size - 1 - (at % size));
      return new Uint8Array(values.length * size).map((_, at) => values[Math.floor(at / size)] >>> (8 * byteOf(at)));
    }),
  );
}
