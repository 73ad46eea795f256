// The hot loops of writing a GIF. `gif-encoder-kernel.ts` describes them, and `gif-encoder-js.ts` is their twin.

import { foundCost, foundLength, paint, setCosts } from './gif-encoder-image';
import { searchOnePath } from './gif-encoder-one-path';
import { bitsWritten, put, startOutput } from './gif-encoder-output';
import { searchBeam } from './gif-encoder-search';
import {
  addString,
  NONE,
  ORDER,
  PALETTE,
  removeString,
  resetTable,
  TABLE_SIZE,
  setPalette,
  symbolOf,
} from './gif-encoder-table';

export { indexPixels, skipStretches, startIndexing, storeValues } from './exact-index';
export { compressExactly, fillOneTable } from './exact-lzw';
export { setImage } from './gif-encoder-image';
export { planTargets } from './gif-encoder-targets';

const MAX_CODE_BITS = 12;
const RECENT_CODES = 100.0;
const CODES_TO_REFILL = 500.0;

export function freeMemory(): usize {
  return (__heap_base + 15) & ~15;
}

export function paletteAt(): usize {
  return PALETTE;
}

export function orderAt(): usize {
  return ORDER;
}

/** Compresses the image of `setImage`, and returns the number of bits. */
export function compress(
  output: usize,
  pixelCount: i32,
  opaqueColors: i32,
  transparent: i32,
  minCodeSize: i32,
  codeCost: i32,
  maxExcess: i32,
  sixteenth: i32,
  lean: i32,
  beam: i32,
  isContinued: bool,
): i32 {
  setPalette(opaqueColors, transparent);
  setCosts(transparent, codeCost, maxExcess, sixteenth, lean);
  startOutput(output);
  const clearCode = 1 << minCodeSize;
  let width = minCodeSize + 1;

  for (let at = 0; at < pixelCount;) {
    put(clearCode, width);
    resetTable(clearCode);
    width = minCodeSize + 1;
    const start = at;
    let spent = 0.0;
    let recentCost = 0.0;
    let recentLength = 0.0;
    for (let nextCode = clearCode + 2, previous = -1, first = 0; at < pixelCount;) {
      const grows = previous >= 0 && nextCode < TABLE_SIZE;
      const isOffered = grows && symbolOf(previous) === first && addString(previous, first, nextCode);
      let code = beam === 1 ? searchOnePath(at) : NONE;
      if (code === NONE) code = searchBeam(at, beam);
      first = paint(at, code);
      at += foundLength;
      if (isOffered) removeString(nextCode);
      if (grows) addString(previous, first, nextCode++);
      previous = code;
      put(code, width);
      const cost = foundCost - (<f64>codeCost * (MAX_CODE_BITS - width)) / MAX_CODE_BITS;
      if (nextCode >= 1 << width && width < MAX_CODE_BITS) width++;

      spent += cost;
      recentCost += (cost - recentCost) / RECENT_CODES;
      recentLength += (foundLength - recentLength) / RECENT_CODES;
      const worn = recentCost * (at - start) > spent * recentLength;
      if (nextCode === TABLE_SIZE && worn && pixelCount - at > recentLength * CODES_TO_REFILL) break;
    }
  }
  put(isContinued ? clearCode : clearCode + 1, width);
  return bitsWritten();
}
