// Looks a patch's pixels up in a palette. `../exact-js.ts` says the same more plainly.

import { PALETTE } from './gif-encoder-table';

export const MAY_SKIP = 256;
const NO_INDEX = 512;
const PIXEL_VALUES = NO_INDEX + MAY_SKIP + 1;

// A hash table with open addressing. A slot has a colour, or 0, and then its index.
const SLOT_BITS = 12;
const SLOT_BYTES = 8;
const SLOTS_MASK = (SLOT_BYTES << SLOT_BITS) - 1;
const SLOTS = memory.data(SLOT_BYTES << SLOT_BITS, 16);
const HASH_FACTOR = 0x2c1b3c6d;

/** Makes ready to look pixels up in the first `colors` entries of the palette. */
export function startIndexing(colors: i32, counts: usize): void {
  memory.fill(counts, 0, PIXEL_VALUES << 2);
  memory.fill(SLOTS, 0, SLOT_BYTES << SLOT_BITS);
  for (let index = 0; index < colors; index++) {
    const color = load<i32>(index << 2, PALETTE);
    if (color === 0) continue;
    const slot = slotOf(color);
    store<i32>(slot, color, SLOTS);
    store<i32>(slot, index ^ NO_INDEX, SLOTS + 4);
  }
}

/** Writes the 16-bit values of `count` pixels, and counts them. */
export function indexPixels(wanted: usize, below: usize, count: i32, values: usize, counts: usize): void {
  const end = wanted + (count << 2);
  while (wanted < end) {
    // Flat areas are taken eight pixels at a time.
    const color = v128.load32_splat(wanted);
    const old = v128.load32_splat(below);
    const isFlat = wanted + 32 <= end && !v128.any_true(v128.or(unlike(wanted, color), unlike(below, old)));
    if (isFlat) {
      const value = inline.always(valueOf(wanted, below));
      v128.store(values, i16x8.splat(<i16>value));
      store<u32>(counts + (value << 2), load<u32>(counts + (value << 2)) + 8);
      wanted += 32;
      below += 32;
      values += 16;
      continue;
    }
    for (const stop = min(wanted + 32, end); wanted < stop; wanted += 4, below += 4, values += 2) {
      const value = inline.always(valueOf(wanted, below));
      store<u16>(values, value);
      store<u32>(counts + (value << 2), load<u32>(counts + (value << 2)) + 1);
    }
  }
}

/** Replaces each value by what it is stored as. */
export function storeValues(pixels: usize, count: i32, stored: usize): void {
  for (const end = pixels + (count << 1); pixels < end; pixels += 2) {
    store<u16>(pixels, load<u32>(stored + ((<usize>load<u16>(pixels)) << 2)));
  }
}

export function skipStretches(pixels: usize, count: i32, transparent: i32): void {
  const last = pixels + (count << 1);
  let before = <i32>load<u8>(pixels);
  for (let start = pixels; start < last; start += 2) {
    let end = start;
    let changes = 0;
    for (; end < last; end += 2) {
      const pixel = <i32>load<u16>(end);
      const index = pixel & 255;
      const differs = index !== before;
      before = index;
      if (pixel < MAY_SKIP && pixel !== transparent) break;
      store<u16>(end, index);
      changes += select(2, <i32>differs, index === transparent);
    }
    if (changes >= 2) for (; start < end; start += 2) store<u16>(start, transparent);
    start = end;
  }
}

/** The bits in which eight words are unlike one. */
function unlike(eight: usize, one: v128): v128 {
  return v128.or(v128.xor(v128.load(eight), one), v128.xor(v128.load(eight, 16), one));
}

function valueOf(wanted: usize, below: usize): i32 {
  const color = load<i32>(wanted);
  // A vacant slot's 0 comes out as NO_INDEX.
  const index = load<i32>(inline.always(slotOf(color)), SLOTS + 4) ^ NO_INDEX;
  return index + <i32>(color === load<i32>(below)) * MAY_SKIP;
}

/** The slot that has a colour, or else the vacant one where it belongs. */
function slotOf(color: i32): usize {
  let slot: usize = ((color * HASH_FACTOR) >>> (32 - SLOT_BITS)) * SLOT_BYTES;
  while (min<u32>(load<u32>(slot, SLOTS), load<u32>(slot, SLOTS) ^ color) !== 0)
    slot = (slot + SLOT_BYTES) & SLOTS_MASK;
  return slot;
}
