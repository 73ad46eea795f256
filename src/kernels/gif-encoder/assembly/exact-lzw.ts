// LZW that changes no pixel. `../exact-lzw-js.ts` is the twin, and explains the steps.

import { bitsWritten, put, startOutput } from './gif-encoder-output';
import { MAY_SKIP } from './exact-index';

const CLEAR_WHEN_FULL = 0;
const CLEAR_WHEN_WORN = 1;

const TABLE_SIZE = 4096;
const MAX_CODE_BITS = 12;
const FULL = 4093;
const BEAM = 8;
const RECENT_CODES = 100.0;
const CODES_TO_REFILL = 500.0;

const CHILDREN = memory.data(TABLE_SIZE << 9, 16);
const PLACES = memory.data(TABLE_SIZE << 2, 16);
const FIRST_INDEXES = memory.data(TABLE_SIZE, 16);
const HALF_BYTES = BEAM << 3;
const PATHS = memory.data(HALF_BYTES * 2, 16);

/** The address of the pixel after the string last found. */
let end: usize = 0;

/** Compresses 16-bit pixels, and returns the number of bytes. It stops once those are `limit` or more. */
export function compressExactly(
  pixels: usize,
  count: i32,
  transparent: i32,
  minCodeSize: i32,
  clearing: i32,
  output: usize,
  limit: f64,
): i32 {
  const clearCode = 1 << minCodeSize;
  const last = pixels + (count << 1);
  const mostBits = <i32>min(limit * 8, i32.MAX_VALUE);
  for (let index = 0; index < clearCode; index++) store<u8>(index, index, FIRST_INDEXES);
  startOutput(output);
  let width = minCodeSize + 1;
  for (end = pixels; end < last && bitsWritten() < mostBits;) {
    put(clearCode, width);
    width = fillOneTable(last, transparent, minCodeSize, clearing, mostBits);
  }
  put(clearCode + 1, width);
  return (bitsWritten() + 7) >> 3;
}

/** Exported so that it stays a function. An engine moves to optimised code only between calls. */
export function fillOneTable(last: usize, transparent: i32, minCodeSize: i32, clearing: i32, mostBits: i32): i32 {
  const start = end;
  const startBits = bitsWritten();
  const firstCode = (1 << minCodeSize) + 2;
  let width = minCodeSize + 1;
  let nextCode = firstCode;
  let recentLength = 0.0;
  for (let previous = -1; end < last;) {
    const at = end;
    const grows = previous >= 0 && nextCode < TABLE_SIZE;
    const offered = grows ? placeOf(previous, load<u8>(previous, FIRST_INDEXES)) : 0;
    const isOffered = grows && load<u16>(offered, CHILDREN) === 0;
    if (isOffered) store<u16>(offered, nextCode, CHILDREN);
    const code = inline.always(findString(at, last, transparent));
    if (isOffered) store<u16>(offered, 0, CHILDREN);
    if (grows) {
      store<u8>(nextCode, load<u8>(previous, FIRST_INDEXES), FIRST_INDEXES);
      const place = placeOf(previous, load<u8>(code, FIRST_INDEXES));
      store<u32>(nextCode << 2, place, PLACES);
      if (load<u16>(place, CHILDREN) === 0) store<u16>(place, nextCode, CHILDREN);
      nextCode++;
    }
    previous = code;
    inline.always(put(code, width));
    if (nextCode >= 1 << width && width < MAX_CODE_BITS) width++;

    if (clearing === CLEAR_WHEN_WORN) recentLength += (<f64>((end - at) >> 1) - recentLength) / RECENT_CODES;
    if (nextCode < FULL) continue;
    if (clearing === CLEAR_WHEN_FULL || bitsWritten() >= mostBits) break;
    if (clearing !== CLEAR_WHEN_WORN) continue;
    const isWorn = <f64>width * <f64>((end - start) >> 1) > <f64>(bitsWritten() - startBits) * recentLength;
    if (isWorn && <f64>((last - end) >> 1) > recentLength * CODES_TO_REFILL) break;
  }
  for (let code = firstCode; code < nextCode; code++) store<u16>(load<u32>(code << 2, PLACES), 0, CHILDREN);
  return width;
}

function findString(at: usize, last: usize, transparent: i32): i32 {
  let code = <i32>load<u16>(at);
  let paths = PATHS;
  let pathsEnd = paths;
  at += 2;
  if (code < MAY_SKIP) {
    for (; at < last && <i32>load<u16>(at) < MAY_SKIP; at += 2) {
      const child = childOf(code, load<u16>(at));
      if (child === 0) {
        end = at;
        return code;
      }
      code = child;
    }
  } else {
    store<i32>(pathsEnd, transparent);
    pathsEnd += 4;
    code -= MAY_SKIP;
  }
  store<i32>(pathsEnd, code);
  pathsEnd += 4;

  for (let next = PATHS + HALF_BYTES; at < last; at += 2) {
    const pixel = <i32>load<u16>(at);
    const skipMask = -(<i32>(pixel >= MAY_SKIP));
    let nextEnd = next;
    let path = paths;
    do {
      // Each is written, and kept only if it is a string, which spares two branches that are hard to predict.
      const skipped = childOf(load<i32>(path), transparent) & skipMask;
      const drawn = childOf(load<i32>(path), pixel & 255);
      store<i32>(nextEnd, skipped);
      nextEnd += (<usize>(skipped !== 0)) << 2;
      store<i32>(nextEnd, drawn);
      nextEnd += (<usize>(drawn !== 0)) << 2;
    } while ((path += 4) < pathsEnd && nextEnd < next + (BEAM << 2));
    if (nextEnd === next) break;
    const spare = paths;
    paths = next;
    pathsEnd = nextEnd;
    next = spare;
  }
  end = at;
  return load<i32>(paths);
}

function childOf(code: i32, index: i32): i32 {
  return load<u16>(placeOf(code, index), CHILDREN);
}

function placeOf(code: i32, index: i32): usize {
  return (index << 13) + (code << 1);
}
