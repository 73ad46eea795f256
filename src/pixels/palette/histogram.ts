// Colours here are words: red in the low byte, then green, blue and alpha, as RGBA bytes read on a little-endian CPU.

import { scan } from '../../kernels/scan/scan.ts';

/** Weighted colours: four coordinates each, then the weight. */
export type ColorPoints = Float64Array;
export const POINT_SIZE = 5;

/** Spreads colours over the top bits of their product with it. */
export const HASH_FACTOR = 0x2c1b3c6d;

/** Counts colours in bounded space: when there are too many, near ones start to share a cell. */
export class ColorHistogram {
  declare private readonly capacity: number;
  declare private readonly hashShift: number;
  /** Open addressing. A slot holds the number of a cell, from 1. */
  declare private readonly slots: Uint16Array;
  declare private readonly keys: Int32Array;
  /** Per cell: the weighted sum of each channel, then the weight. */
  declare private readonly sums: Float64Array;
  private count = 0;
  /** The bits that tell cells apart. */
  private mask = -1;
  private droppedBits = 0;

  /** Keeps at most 2^`bits` cells, where `bits` is from 8 to 15. */
  constructor(bits: number) {
    this.capacity = 1 << bits;
    this.hashShift = 30 - bits;
    this.slots = new Uint16Array(this.capacity * 4);
    this.keys = new Int32Array(this.capacity);
    this.sums = new Float64Array(this.capacity * POINT_SIZE);
  }

  add(color: number, weight: number): void {
    while (this.count === this.capacity) this.coarsen();
    const { sums } = this;
    const at = this.cellOf(color & this.mask) * POINT_SIZE;
    sums[at] += (color & 255) * weight;
    sums[at + 1] += ((color >> 8) & 255) * weight;
    sums[at + 2] += ((color >> 16) & 255) * weight;
    sums[at + 3] += (color >>> 24) * weight;
    sums[at + 4] += weight;
  }

  /** The mean colour and the weight of each cell. */
  points(): ColorPoints {
    const points = this.sums.slice(0, this.count * POINT_SIZE);
    for (let at = 0; at < points.length; at += POINT_SIZE) {
      for (let channel = 0; channel < 4; channel++) points[at + channel] /= points[at + 4];
    }
    return points;
  }

  private cellOf(key: number): number {
    const { slots, keys } = this;
    let slot = Math.imul(key, HASH_FACTOR) >>> this.hashShift;
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      if (keys[slots[slot] - 1] === key) return slots[slot] - 1;
    }
    const cell = this.count++;
    keys[cell] = key;
    slots[slot] = cell + 1;
    for (let field = 0; field < POINT_SIZE; field++) this.sums[cell * POINT_SIZE + field] = 0;
    return cell;
  }

  /** Drops one more bit of each channel, and merges the cells that then fall together. */
  private coarsen(): void {
    const { count, keys, sums } = this;
    const before = sums.slice();
    this.mask &= ~(0x01010101 << this.droppedBits++);
    this.slots.fill(0);
    this.count = 0;
    for (let cell = 0; cell < count; cell++) {
      const to = this.cellOf(keys[cell] & this.mask) * POINT_SIZE;
      for (let field = 0; field < POINT_SIZE; field++) sums[to + field] += before[cell * POINT_SIZE + field];
    }
  }
}

/** Numbers up to 256 distinct colours in the order met. */
export class ColorIndex {
  readonly colors: number[] = [];
  private readonly slots = new Uint16Array(1024);

  constructor(colors: Iterable<number> = []) {
    for (const color of colors) this.add(color | 0);
  }

  /** The number of a colour, or -1. */
  indexOf(color: number): number {
    return this.slots[this.slotOf(color)] - 1;
  }

  /** The number of a colour, which is added if it is new; -1 where there is no room for it. */
  add(color: number): number {
    const slot = this.slotOf(color);
    if (this.slots[slot] === 0 && this.colors.length < 256) this.slots[slot] = this.colors.push(color);
    return this.slots[slot] - 1;
  }

  private slotOf(color: number): number {
    const { slots, colors } = this;
    let slot = Math.imul(color, HASH_FACTOR) >>> 22;
    while (slots[slot] !== 0 && colors[slots[slot] - 1] !== color) slot = (slot + 1) & 1023;
    return slot;
  }
}

/**
 * The distinct colours of a picture, after those given first, or undefined if they are more than `most`.
 * Pixels that are the same in `except` are left out.
 */
export function listColors(
  words: Int32Array,
  most: number,
  first: number[] = [],
  except?: Int32Array,
): ColorIndex | undefined {
  const found = scan().listDistinct(words, most, except);
  if (!found) return undefined;
  const index = new ColorIndex(first);
  const fits = found.every((color) => index.add(color) >= 0);
  return fits && index.colors.length <= most ? index : undefined;
}

/** Packs `[r, g, b]` or `[r, g, b, a]` into a word. */
export function packColor([red, green, blue, alpha = 255]: Iterable<number>): number {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** The red, green, blue and alpha of a word. */
export function unpackColor(color: number): number[] {
  return [color & 255, (color >> 8) & 255, (color >> 16) & 255, color >>> 24];
}
