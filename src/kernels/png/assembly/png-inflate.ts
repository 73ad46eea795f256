import {
  buildCode,
  CODE_BYTES,
  CODE_LENGTHS,
  DISTANCES,
  END_OF_BLOCK,
  LITERAL,
  LITERALS_AND_LENGTHS,
  lookUp,
  MATCH,
} from './png-huffman';

const MAIN_CODE = memory.data(CODE_BYTES, 16);
const DISTANCE_CODE = memory.data(CODE_BYTES, 16);
/** Room for all symbols, and for a run that passes the last. */
const LENGTHS = memory.data(320 + 138);
const LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
/** For each distance under 16, the lanes that repeat that many bytes across a vector. */
const REPEATS = memory.data(16 * 16, 16);

/** Input is addressed in bits. */
let position: u64 = 0;
let inputEnd: u64 = 0;
let outputStart: usize = 0;
let output: usize = 0;
let outputEnd: usize = 0;

for (let at = 16; at < 256; at++) store<u8>(REPEATS + at, (at & 15) % (at >> 4));

/** At least 57 bits, which is enough for a whole match. */
function peek(at: u64): u64 {
  return load<u64>(<usize>(at >> 3)) >> (at & 7);
}

function take(count: u32): u32 {
  const bits = (<u32>peek(position)) & ((1 << count) - 1);
  position += count;
  return bits;
}

/** Inflates until the output is full or the data ends or is damaged. Returns the length. Both buffers are padded. */
export function inflate(input: usize, inputLength: usize, target: usize, targetLength: usize): usize {
  position = <u64>input * 8;
  inputEnd = <u64>(input + inputLength) * 8;
  outputStart = output = target;
  outputEnd = target + targetLength;
  let more = true;
  while (more && output < outputEnd && position + 3 <= inputEnd) {
    const isLast = take(1) === 1;
    const type = take(2);
    if (type === 0) more = copyStoredBlock();
    else if (type === 1) more = buildFixedCodes() && inflateBlock();
    else more = type === 2 && readCodes() && inflateBlock();
    if (isLast) break;
  }
  return min(output, outputEnd) - target;
}

function copyStoredBlock(): bool {
  position = (position + 7) & ~7;
  const length = take(16);
  if (take(16) !== (length ^ 0xffff) || position > inputEnd) return false;
  const count = min(min(length, <u32>((inputEnd - position) >> 3)), <u32>(outputEnd - output));
  memory.copy(output, <usize>(position >> 3), count);
  output += count;
  position += <u64>count * 8;
  return count === length;
}

function buildCodes(mainCount: u32, distanceCount: u32): bool {
  return (
    buildCode(MAIN_CODE, LITERALS_AND_LENGTHS, LENGTHS, mainCount) &&
    buildCode(DISTANCE_CODE, DISTANCES, LENGTHS + mainCount, distanceCount)
  );
}

function buildFixedCodes(): bool {
  memory.fill(LENGTHS, 8, 288);
  memory.fill(LENGTHS + 144, 9, 112);
  memory.fill(LENGTHS + 256, 7, 24);
  memory.fill(LENGTHS + 288, 5, 32);
  return buildCodes(288, 32);
}

function readCodes(): bool {
  const mainCount = take(5) + 257;
  const distanceCount = take(5) + 1;
  const lengthCount = take(4) + 4;
  for (let at: u32 = 0; at < 19; at++) store<u8>(LENGTHS + load<u8>(LENGTH_ORDER + at), at < lengthCount ? take(3) : 0);
  if (!buildCode(MAIN_CODE, CODE_LENGTHS, LENGTHS, 19)) return false;

  let count: u32 = 0;
  while (count < mainCount + distanceCount) {
    const entry = inline.always(lookUp(MAIN_CODE, peek(position)));
    const symbol = entry >> 16;
    position += entry & 15;
    if (entry === 0 || position > inputEnd || (symbol === 16 && count === 0)) return false;
    if (symbol < 16) {
      store<u8>(LENGTHS + count++, symbol);
      continue;
    }
    const run = symbol === 16 ? 3 + take(2) : symbol === 17 ? 3 + take(3) : 11 + take(7);
    memory.fill(LENGTHS + count, symbol === 16 ? load<u8>(LENGTHS + count - 1) : 0, run);
    count += run;
  }
  return count === mainCount + distanceCount && buildCodes(mainCount, distanceCount);
}

/** Returns whether the block came to its proper end. */
function inflateBlock(): bool {
  // Locals stay in registers, and globals do not.
  const lastBit = inputEnd;
  const start = outputStart;
  const end = outputEnd;
  let at = position;
  let to = output;
  let entry: u32 = 0;
  while (to < end) {
    let bits = peek(at);
    entry = inline.always(lookUp(MAIN_CODE, bits));
    at += entry & 15;
    if (at > lastBit) break;
    bits >>= entry & 15;

    if (entry & LITERAL) {
      store<u8>(to++, entry >> 16);
      // Literals come in runs, and the bits in hand hold two more.
      entry = inline.always(lookUp(MAIN_CODE, bits));
      if (!(entry & LITERAL) || at + 30 > lastBit) continue;
      store<u8>(to++, entry >> 16);
      at += entry & 15;
      entry = inline.always(lookUp(MAIN_CODE, bits >> (entry & 15)));
      if (!(entry & LITERAL)) continue;
      store<u8>(to++, entry >> 16);
      at += entry & 15;
      continue;
    }
    if (!(entry & MATCH)) break;

    const lengthBits = (entry >> 4) & 15;
    const length = (entry >> 16) + ((<u32>bits) & ((1 << lengthBits) - 1));
    bits >>= lengthBits;
    entry = inline.always(lookUp(DISTANCE_CODE, bits));
    const distanceBits = (entry >> 4) & 15;
    const distance = (entry >> 16) + ((<u32>(bits >> (entry & 15))) & ((1 << distanceBits) - 1));
    at += lengthBits + (entry & 15) + distanceBits;
    if (!(entry & MATCH) || at > lastBit || distance > to - start) break;

    const stop = to + length;
    if (distance >= 16) {
      do v128.store(to, v128.load(to - distance));
      while ((to += 16) < stop);
    } else {
      const pattern = v128.swizzle(v128.load(to - distance), v128.load(REPEATS + 16 * distance));
      // The pattern goes on after its last whole repeat.
      const step = 15 - <u32>load<u8>(REPEATS + 16 * distance, 15);
      do v128.store(to, pattern);
      while ((to += step) < stop);
    }
    to = stop;
  }
  position = at;
  output = to;
  return (entry & END_OF_BLOCK) !== 0 && at <= lastBit;
}
