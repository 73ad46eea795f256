// Passes over one strip of a frame, in `ONE`, and over the same strip of another, in `OTHER`. Positions count pixels.
// `../scan-wasm.ts` fills the strips, and `../scan-js.ts` is the twin. All of it lies in one page of memory.

export const STRIP_PIXELS = 4000;
/** Loops take four pixels at a time, and so run up to three past either end of a strip. */
const PADDING: usize = 16;

// The words of the list, in a hash table with open addressing. A vacant slot holds 0, so that word has a flag.
const SLOTS: usize = 0;
const SLOT_BITS = 12;
const SLOTS_BYTES: usize = 4 << SLOT_BITS;
const HASH_FACTOR = 0x2c1b3c6d;

export const LIST: usize = SLOTS + SLOTS_BYTES;
export const ONE: usize = LIST + 2048;
export const OTHER: usize = ONE + STRIP_PIXELS * 4 + PADDING;

let listLength = 0;
let hasZero = false;

/** Gives `end` if there is none. */
export function firstChange(start: i32, end: i32, onlyVanishing: bool): i32 {
  for (let at = start; at < end; at += 4) {
    const changes = inline.always(changesAt(at, onlyVanishing));
    if (changes !== 0) return min(at + ctz(changes), end);
  }
  return end;
}

/** The position after the last change, given that there is one at `start`. */
export function endOfChanges(start: i32, end: i32, onlyVanishing: bool): i32 {
  for (; end > start; end -= 4) {
    const changes = inline.always(changesAt(end - 4, onlyVanishing));
    if (changes !== 0) return end - 4 + 32 - clz(changes);
  }
  return unreachable();
}

export function commonBits(count: i32): i32 {
  let all = i32x4.splat(-1);
  v128.store(ONE + (count << 2), all);
  for (let at = 0; at < count; at += 4) all = v128.and(all, v128.load(at << 2, ONE));
  all = v128.and(all, v128.shuffle<i32>(all, all, 2, 3, 0, 1));
  return i32x4.extract_lane(all, 0) & i32x4.extract_lane(all, 1);
}

export function roundAlpha(count: i32): void {
  for (let at = 0; at < count; at += 4) {
    const four = v128.load(at << 2, ONE);
    v128.store(at << 2, v128.and(v128.or(four, i32x4.splat(0xff << 24)), i32x4.shr_s(four, 31)), ONE);
  }
}

export function startList(): void {
  memory.fill(SLOTS, 0, SLOTS_BYTES);
  listLength = 0;
  hasZero = false;
}

/** Gives the length of the list, and stops once that is over `most`. */
export function addToList(count: i32, most: i32, onlyChanged: bool): i32 {
  for (let at = 0; at < count && listLength <= most; at += 4) {
    const four = v128.load(at << 2, ONE);
    // Most pixels are in the first slot that they try, and that test has no branch.
    const slots = i32x4.shl(i32x4.shr_u(i32x4.mul(four, i32x4.splat(HASH_FACTOR)), 32 - SLOT_BITS), 2);
    const sought = onlyChanged ? inline.always(changesAt(at, false)) : 15;
    const isListed = i32x4.eq(four, inline.always(gather(slots)));
    const isNewZero = v128.and(i32x4.eq(four, i32x4.splat(0)), i32x4.splat(hasZero ? 0 : -1));
    const unsure = sought & ~i32x4.bitmask(v128.andnot(isListed, isNewZero));
    for (let lanes = unsure; lanes !== 0 && at + ctz(lanes) < count; lanes &= lanes - 1) {
      add(load<i32>((at + ctz(lanes)) << 2, ONE));
    }
  }
  return listLength;
}

function gather(slots: v128): v128 {
  let four = v128.load32_zero(i32x4.extract_lane(slots, 0), SLOTS);
  four = v128.load32_lane(i32x4.extract_lane(slots, 1), four, 1, SLOTS);
  four = v128.load32_lane(i32x4.extract_lane(slots, 2), four, 2, SLOTS);
  return v128.load32_lane(i32x4.extract_lane(slots, 3), four, 3, SLOTS);
}

function add(word: i32): void {
  if (word === 0) {
    if (hasZero) return;
    hasZero = true;
  } else {
    let slot: usize = ((word * HASH_FACTOR) >>> (32 - SLOT_BITS)) << 2;
    for (; load<i32>(slot, SLOTS) !== 0; slot = (slot + 4) % SLOTS_BYTES) if (load<i32>(slot, SLOTS) === word) return;
    store<i32>(slot, word, SLOTS);
  }
  store<i32>(listLength++ << 2, word, LIST);
}

/** A bit for each of the four pixels from `at` on. */
function changesAt(at: i32, onlyVanishing: bool): i32 {
  const after = v128.load(ONE + (at << 2));
  const differs = i32x4.ne(after, v128.load(OTHER + (at << 2)));
  return i32x4.bitmask(onlyVanishing ? v128.and(differs, i32x4.eq(after, i32x4.splat(0))) : differs);
}
