import type { Size } from '../../../base/pixel-types.ts';

/** Reads bits from the top. A byte after 0xFF holds only seven. Past the end it gives ones. */
export class StuffedBits {
  position = 0;
  readonly bytes: Uint8Array;
  private byte = 0;
  private count = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get exhausted(): boolean {
    return this.position > this.bytes.length;
  }

  bit(): number {
    if (this.count === 0) {
      this.count = this.byte === 0xff ? 7 : 8;
      this.byte = this.bytes[this.position++] ?? 0xff;
    }
    return (this.byte >> --this.count) & 1;
  }

  bits(count: number): number {
    let value = 0;
    while (count-- > 0) value = value * 2 + this.bit();
    return value;
  }

  /** Moves to the start of the next byte that is not stuffing. */
  align(): void {
    if (this.byte === 0xff) this.position++;
    this.byte = this.count = 0;
  }

  /** Skips a marker's segment, if it comes next. */
  skipMarker(code: number, length: number): void {
    if (this.bytes[this.position] === 0xff && this.bytes[this.position + 1] === code) this.position += length;
  }
}

/** A grid of numbers that are revealed bit by bit, through a pyramid of their minimums. */
export class TagTree {
  /** From the root down. A node holds twice its lower bound, plus 1 once that is known to be its value. */
  private readonly levels: { shift: number; width: number; nodes: Uint32Array }[] = [];

  constructor({ width, height }: Size) {
    for (let shift = 0; ; shift++, width = Math.ceil(width / 2), height = Math.ceil(height / 2)) {
      this.levels.unshift({ shift, width, nodes: new Uint32Array(width * height) });
      if (width * height <= 1) break;
    }
  }

  /** Gives the number at a place, or `limit` or more if it is not below that. */
  read(bits: StuffedBits, x: number, y: number, limit: number): number {
    let bound = 0;
    for (const { shift, width, nodes } of this.levels) {
      const at = (y >> shift) * width + (x >> shift);
      let known = nodes[at] & 1;
      bound = Math.max(bound, nodes[at] >> 1);
      while (!known && bound < limit) {
        known = bits.bit();
        bound += 1 - known;
      }
      nodes[at] = bound * 2 + known;
    }
    return bound;
  }
}
