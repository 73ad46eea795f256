import { concatBytes } from '../../../base/concat-bytes.ts';
import { packBytes, u16, u32 } from '../../parts/bytes/pack-bytes.ts';
import { TYPE } from './tiff-tags.ts';

/** A field to write: numbers, bytes already in the file's order, or a directory of its own. */
export type Entry = { tag: number } & (
  | { type: typeof TYPE.short | typeof TYPE.long | typeof TYPE.rational; numbers: number[] }
  | { type: number; count: number; bytes: Uint8Array }
  | { entries: Entry[] }
);

export const HEADER_BYTES = 8;

/** A header whose first directory follows at once. */
export function writeHeader(order: 'little' | 'big'): Uint8Array {
  return packBytes(order, order === 'little' ? 'II' : 'MM', u16(42), u32(HEADER_BYTES));
}

/** A directory and then its long values, for the given place in a file. Its length is even. */
export function writeDirectory(entries: Entry[], order: 'little' | 'big', start: number, next: number): Uint8Array {
  const little = order === 'little';
  const table = new Uint8Array(2 + entries.length * 12 + 4);
  const view = new DataView(table.buffer);
  const parts: Uint8Array[] = [table];
  let end = start + table.length;
  let at = 2;
  for (const entry of [...entries].sort((a, b) => a.tag - b.tag)) {
    const { type, count, bytes } = packValues(entry, order, end);
    view.setUint16(at, entry.tag, little);
    view.setUint16(at + 2, type, little);
    view.setUint32(at + 4, count, little);
    if (bytes.length <= 4) {
      table.set(bytes, at + 8);
    } else {
      view.setUint32(at + 8, end, little);
      parts.push(bytes, new Uint8Array(bytes.length & 1));
      end += bytes.length + (bytes.length & 1);
    }
    at += 12;
  }
  view.setUint16(0, entries.length, little);
  view.setUint32(at, next, little);
  return concatBytes(parts);
}

function packValues(entry: Entry, order: 'little' | 'big', start: number) {
  if ('bytes' in entry) return entry;
  if ('entries' in entry) return { type: TYPE.long, count: 1, bytes: writeDirectory(entry.entries, order, start, 0) };
  const { type, numbers } = entry;
  const bytes = packBytes(order, { size: type === TYPE.short ? 2 : 4, values: numbers });
  return { type, count: numbers.length / (type === TYPE.rational ? 2 : 1), bytes };
}
