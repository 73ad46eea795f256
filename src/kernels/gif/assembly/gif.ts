// Decodes one GIF frame onto a canvas. `../gif-wasm.ts` lays out the memory, and `../gif-js.ts` is the twin.
// Memory below `WORK` is ours: the code table, the single-byte strings that it starts with, and the palette.

const TABLE: usize = 0;
const LITERALS: usize = 33_024;
export const PALETTE: usize = 35_328;
export const WORK: usize = 36_352;

/** Room that must follow the input and the indexes: copies run on for up to one string and two vectors. */
export const PADDING: usize = 4_128;

const MAX_CODES: u32 = 4096;

/** Removes the length bytes between sub-blocks, in place, and returns the length that is left. */
export function joinBlocks(data: usize, length: usize): usize {
  const end = data + length;
  let from = data;
  let to = data;
  while (from < end) {
    const size = min<usize>(load<u8>(from), end - from - 1);
    if (size === 0) break;
    memory.copy(to, from + 1, size);
    from += size + 1;
    to += size;
  }
  return to - data;
}

/**
 * Returns the number of indexes decoded, at most `count`, or its complement at a code that the table lacks.
 * A table entry is the offset and length of earlier output, so a string is a plain copy.
 */
export function decode(data: usize, length: usize, minCodeSize: u32, indexes: usize, count: usize): i32 {
  const clear: u32 = 1 << minCodeSize;
  for (let code: u32 = 0; code < clear; code++) {
    store<u8>(code, code, LITERALS);
    store<u32>(code << 3, LITERALS + code, TABLE);
    store<u32>(code << 3, 1, TABLE + 4);
  }
  const end = indexes + count;
  const lastBit = ((data + length) as u64) << 3;
  let bit = (data as u64) << 3;
  let out = indexes;
  let width = minCodeSize + 1;
  // The entry that the next code completes. It is written ahead, as only its last byte is still unknown.
  let pending = clear + 1;
  while (out < end && bit + width <= lastBit) {
    // Codes are read in runs of one width that the data holds, which spares each code those checks.
    const mask: u32 = (1 << width) - 1;
    const grows = (pending < MAX_CODES) as u32;
    let run = ((lastBit - bit) / width) as u32;
    if (grows) run = min<u32>(run, max<i32>(mask + 1 - pending, 1));
    let code: u32;
    do {
      code = (load<u32>((bit >> 3) as usize) >> ((bit as u32) & 7)) & mask;
      bit += width;
      if (code - clear < 2) break;
      if (code > pending) return ~((out - indexes) as i32);
      const from = load<u32>(code << 3, TABLE);
      const size = load<u32>(code << 3, TABLE + 4);
      v128.store(out, v128.load(from));
      if (size > 16) {
        let done: u32 = 16;
        do {
          v128.store(out + done, v128.load(from + done));
          v128.store(out + done, v128.load(from + done, 16), 16);
        } while ((done += 32) < size);
      }
      if (code === pending) store<u8>(out + size - 1, load<u8>(from));
      pending += grows;
      store<u32>(pending << 3, out, TABLE);
      store<u32>(pending << 3, size + 1, TABLE + 4);
      out += size;
      if (out >= end) break;
    } while (--run);
    if (code === clear + 1) break;
    if (code === clear) {
      width = minCodeSize + 1;
      pending = clear + 1;
    } else if (pending > mask && width < 12) width++;
  }
  return (min(out, end) - indexes) as i32;
}

/**
 * Draws every `step`th canvas row, from `rows` rows of indexes that are `stride` apart. Of each it takes `width`
 * indexes, and none at or past `end`. `transparent` is an index whose palette entry is 0, or -1.
 */
export function drawRows(
  indexes: usize,
  end: usize,
  stride: usize,
  canvas: usize,
  step: usize,
  width: usize,
  rows: u32,
  transparent: i32,
): void {
  for (; rows > 0 && indexes < end; rows--) {
    drawRow(indexes, min(indexes + width, end), canvas, transparent);
    indexes += stride;
    canvas += step;
  }
}

function drawRow(from: usize, end: usize, to: usize, transparent: i32): void {
  const clear = i8x16.splat(transparent as i8);
  const allClear = transparent < 0 ? -1 : 0xffff;
  for (; from + 16 <= end; from += 16, to += 64) {
    // Further cases, for opaque or flat runs, cost more in missed branches than they save.
    if (i8x16.bitmask(i8x16.eq(v128.load(from), clear)) === allClear) continue;
    inline.always(blendFour(from, to));
    inline.always(blendFour(from + 4, to + 16));
    inline.always(blendFour(from + 8, to + 32));
    inline.always(blendFour(from + 12, to + 48));
  }
  for (; from < end; from++, to += 4) {
    const color = load<u32>(entry(from, 0), PALETTE);
    store<u32>(to, select<u32>(color, load<u32>(to), color !== 0));
  }
}

function blendFour(from: usize, to: usize): void {
  let colors = v128.load32_zero(entry(from, 0), PALETTE);
  colors = v128.load32_lane(entry(from, 1), colors, 1, PALETTE);
  colors = v128.load32_lane(entry(from, 2), colors, 2, PALETTE);
  colors = v128.load32_lane(entry(from, 3), colors, 3, PALETTE);
  v128.store(to, v128.or(colors, v128.and(v128.load(to), i32x4.eq(colors, i32x4.splat(0)))));
}

function entry(indexes: usize, at: usize): usize {
  return (load<u8>(indexes + at) as usize) << 2;
}
