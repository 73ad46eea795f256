import { corrupt } from '../../../base/file-errors.ts';
import { isRestart } from './jpeg-markers.ts';

const LOOKUP_BITS = 10;

export interface HuffmanTable {
  /** For the next few bits: a short code's length and, in the low byte, its symbol. 0 for a long code. */
  lookup: Uint16Array;
  /** By length: the first code that is too high for it, and what to add to a code to find its symbol. */
  limits: Int32Array;
  offsets: Int32Array;
  symbols: Uint8Array;
}

/** `counts` says how many codes there are of each length from 1 to 16. */
export function createHuffmanTable(counts: Uint8Array, symbols: Uint8Array): HuffmanTable {
  const lookup = new Uint16Array(1 << LOOKUP_BITS);
  const limits = new Int32Array(17);
  const offsets = new Int32Array(17);
  for (let length = 1, code = 0, index = 0; length <= 16; length++, code *= 2) {
    offsets[length] = index - code;
    limits[length] = code + counts[length - 1];
    if (limits[length] > 1 << length) throw corrupt('The JPEG has an impossible Huffman table');
    for (const spare = LOOKUP_BITS - length; code < limits[length]; code++, index++) {
      if (spare >= 0) lookup.fill((length << 8) | symbols[index], code << spare, (code + 1) << spare);
    }
  }
  return { lookup, limits, offsets, symbols };
}

/** Reads a scan's bits. It never passes a marker or the end: from there on it gives zeros, and is `exhausted`. */
export class EntropyReader {
  position: number;
  private readonly bytes: Uint8Array;
  private buffer = 0;
  private count = 0;
  private padding = 0;

  constructor(bytes: Uint8Array, position: number) {
    this.bytes = bytes;
    this.position = position;
  }

  get exhausted(): boolean {
    return this.padding > this.count;
  }

  /** Up to 16 bits. */
  bits(length: number): number {
    if (this.count < length) this.fill();
    this.count -= length;
    return (this.buffer >> this.count) & ((1 << length) - 1);
  }

  /** A coefficient of that many bits, at least one. A leading zero marks a negative one. */
  signed(length: number): number {
    const value = this.bits(length);
    return value + (((value >> (length - 1)) - 1) & (1 - (1 << length)));
  }

  symbol(table: HuffmanTable): number {
    if (this.count < 16) this.fill();
    const entry = table.lookup[(this.buffer >> (this.count - LOOKUP_BITS)) & ((1 << LOOKUP_BITS) - 1)];
    if (entry === 0) return this.longSymbol(table);
    this.count -= entry >> 8;
    return entry & 255;
  }

  /** Moves past the next restart marker and gives its number, or gives -1 if the scan has no more. */
  restart(): number {
    const { bytes } = this;
    let at = bytes.indexOf(0xff, this.position);
    while (at >= 0 && (bytes[at + 1] < 0xc0 || bytes[at + 1] === 0xff)) at = bytes.indexOf(0xff, at + 1);
    if (at < 0 || !isRestart(bytes[at + 1])) return -1;
    this.position = at + 2;
    this.count = this.padding = 0;
    return bytes[at + 1] & 7;
  }

  private longSymbol({ limits, offsets, symbols }: HuffmanTable): number {
    for (let length = LOOKUP_BITS + 1; length <= 16; length++) {
      const code = (this.buffer >> (this.count - length)) & ((1 << length) - 1);
      if (code >= limits[length]) continue;
      this.count -= length;
      return symbols[code + offsets[length]];
    }
    // No such code. As in browsers, it ends the block.
    this.count -= 16;
    return 0;
  }

  private fill(): void {
    const { bytes } = this;
    for (; this.count < 24; this.count += 8) {
      let byte = this.position < bytes.length ? bytes[this.position] : 0xff;
      if (byte !== 0xff) {
        this.position++;
      } else if (this.position + 1 < bytes.length && bytes[this.position + 1] === 0) {
        this.position += 2;
      } else {
        byte = 0;
        this.padding += 8;
      }
      this.buffer = (this.buffer << 8) | byte;
    }
  }
}
