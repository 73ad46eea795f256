import { corrupt } from '../../../base/file-errors.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';

/** Where the content of a box lies. */
export interface BoxRange {
  type: string;
  start: number;
  end: number;
}

/** The box at a position, if its header is there. One that runs to the end of the file ends at Infinity. */
export function boxAt(bytes: Uint8Array, position: number): BoxRange | undefined {
  const header = new ByteReader(bytes, 'big', position);
  if (!header.has(8)) return undefined;
  let length = header.u32() || Infinity;
  const type = header.ascii(4);
  if (length === 1) {
    if (!header.has(8)) return undefined;
    length = readUint(header, 8);
  }
  if (position + length < header.position) throw corrupt('A box of the AVIF is shorter than its header');
  return { type, start: header.position, end: position + length };
}

/** The type and the content of each box in a row of them. */
export function* boxesIn(bytes: Uint8Array): Generator<[type: string, content: Uint8Array]> {
  for (let box = boxAt(bytes, 0); box; box = boxAt(bytes, box.end))
    yield [box.type, bytes.subarray(box.start, box.end)];
}

/** The content of the first box at a path such as `'mdia/minf'`. */
export function findBox(bytes: Uint8Array | undefined, path: string): Uint8Array | undefined {
  const [name, ...rest] = path.split('/');
  for (const [type, content] of bytes ? boxesIn(bytes) : []) {
    if (type === name) return rest.length > 0 ? findBox(content, rest.join('/')) : content;
  }
}

/** Opens a box that must be there, and that starts with a version and flags. */
export function openBox(
  bytes: Uint8Array | undefined,
  path: string,
): { version: number; flags: number; data: ByteReader } {
  const content = findBox(bytes, path);
  if (!content) throw corrupt(`The AVIF has no ${path.slice(-4)} box`);
  const data = new ByteReader(content, 'big');
  return { version: data.u8(), flags: readUint(data, 3), data };
}

export function readUint(data: ByteReader, length: number): number {
  return data.take(length).reduce((value, byte) => value * 256 + byte, 0);
}
