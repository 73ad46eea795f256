import { corrupt } from '../../../base/file-errors.ts';

/** Reads numbers and runs of bytes in order. Reading past the end throws a `'corrupt'` error. */
export class ByteReader {
  readonly bytes: Uint8Array;
  position: number;
  readonly #littleEndian: boolean;

  constructor(bytes: Uint8Array, order: 'little' | 'big', position = 0) {
    this.bytes = bytes;
    this.position = position;
    this.#littleEndian = order === 'little';
  }

  /** Whether that many more bytes are there. */
  has(count: number): boolean {
    return count >= 0 && this.position >= 0 && this.position + count <= this.bytes.length;
  }

  /** Moves on, and returns where it was. */
  skip(count: number): number {
    if (!this.has(count)) throw corrupt(`The data ends early, at byte ${this.bytes.length}`);
    this.position += count;
    return this.position - count;
  }

  u8(): number {
    return this.bytes[this.skip(1)];
  }

  u16(): number {
    const at = this.skip(2);
    const { bytes } = this;
    return this.#littleEndian ? bytes[at] | (bytes[at + 1] << 8) : (bytes[at] << 8) | bytes[at + 1];
  }

  u32(): number {
    const first = this.u16();
    return this.#littleEndian ? first + this.u16() * 65_536 : first * 65_536 + this.u16();
  }

  /** A view of the next bytes, not a copy. */
  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.position);
  }

  /** A short tag, one character a byte. */
  ascii(count: number): string {
    return String.fromCharCode(...this.take(count));
  }
}
