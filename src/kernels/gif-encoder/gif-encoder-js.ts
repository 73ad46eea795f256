import { compressExactly, indexPatch } from './exact-js.ts';
import {
  fixedCosts,
  maxCompressedBytes,
  type Compression,
  type GifEncoderKernel,
  type Lzw,
} from './gif-encoder-kernel.ts';
import { CodeSearch } from './gif-encoder-search-js.ts';
import { StringTable, TABLE_SIZE } from './gif-encoder-table-js.ts';
import { planTargets } from './gif-encoder-targets-js.ts';

const MAX_CODE_BITS = 12;
/** About how many codes count as recent. */
const RECENT_CODES = 100;
/** A new table pays only where at least this many codes are still to come. */
const CODES_TO_REFILL = 500;

/** The twin of the WebAssembly kernel: the same bytes, more slowly. */
export const GIF_ENCODER_JS: GifEncoderKernel = { planTargets, compress, indexPatch, compressExactly };

function compress(job: Compression): Lzw {
  const { minCodeSize, wanted } = job;
  const { codeCost } = fixedCosts(job);
  const table = new StringTable(job.palette, job.transparent);
  const search = new CodeSearch(job, table);
  const output = new Uint8Array(maxCompressedBytes(wanted.length));
  const clearCode = 1 << minCodeSize;
  let width = minCodeSize + 1;
  let bitCount = 0;

  function put(code: number): void {
    const at = Math.floor(bitCount / 8);
    const bits = code << (bitCount % 8);
    output[at] |= bits;
    output[at + 1] = bits >> 8;
    output[at + 2] = bits >> 16;
    bitCount += width;
  }

  for (let at = 0; at < wanted.length;) {
    put(clearCode);
    table.reset();
    width = minCodeSize + 1;
    const start = at;
    let spent = 0;
    let recentCost = 0;
    let recentLength = 0;
    for (let nextCode = clearCode + 2, previous = -1, first = 0; at < wanted.length;) {
      const grows = previous >= 0 && nextCode < TABLE_SIZE;
      // The code that this step defines may be used at once. It then stands for the last string and its first symbol.
      // That is worth the time only in a run.
      const isOffered = grows && table.symbols[previous] === first && table.add(previous, first, nextCode);
      const code = search.find(at);
      first = search.paint(at, code);
      at += search.length;
      if (isOffered) table.remove(nextCode);
      if (grows) table.add(previous, first, nextCode++);
      previous = code;
      put(code);
      const cost = search.cost - (codeCost * (MAX_CODE_BITS - width)) / MAX_CODE_BITS;
      if (nextCode >= 1 << width && width < MAX_CODE_BITS) width++;

      // A full table is kept for as long as it does better than it did while it was being filled.
      spent += cost;
      recentCost += (cost - recentCost) / RECENT_CODES;
      recentLength += (search.length - recentLength) / RECENT_CODES;
      const worn = recentCost * (at - start) > spent * recentLength;
      if (nextCode === TABLE_SIZE && worn && wanted.length - at > recentLength * CODES_TO_REFILL) break;
    }
  }
  put(job.isContinued ? clearCode : clearCode + 1);
  return { bytes: output.subarray(0, Math.ceil(bitCount / 8)), bitCount };
}
