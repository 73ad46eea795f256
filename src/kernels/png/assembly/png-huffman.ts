// The Huffman codes of Deflate. A code's memory holds a look-up table for short codes, then what finds the long ones.
// An entry is: the value << 16 | its kind | the number of extra bits << 4 | the code's length.

export const LITERAL: u32 = 1 << 8;
export const MATCH: u32 = 1 << 9;
export const END_OF_BLOCK: u32 = 1 << 10;

export const LITERALS_AND_LENGTHS = 0;
export const DISTANCES = 1;
export const CODE_LENGTHS = 2;

const MAX_LENGTH: u32 = 15;
const TABLE_BITS: u32 = 10;
const COUNTS: usize = 4 << TABLE_BITS;
const SORTED: usize = COUNTS + 4 * 16;
export const CODE_BYTES: i32 = <i32>SORTED + 4 * 288;

const NEXT_SLOT = memory.data(4 * 16, 4);

function describe(alphabet: i32, symbol: u32): u32 {
  if (alphabet === DISTANCES) {
    if (symbol < 4) return ((symbol + 1) << 16) | MATCH;
    const extra = (symbol >> 1) - 1;
    return symbol > 29 ? 0 : ((((2 + (symbol & 1)) << extra) + 1) << 16) | MATCH | (extra << 4);
  }
  if (symbol < 256) return (symbol << 16) | LITERAL;
  if (symbol === 256) return END_OF_BLOCK;
  if (symbol < 265) return ((symbol - 254) << 16) | MATCH;
  if (symbol >= 285) return symbol > 285 ? 0 : (258 << 16) | MATCH;
  const extra = (symbol - 261) >> 2;
  return ((((4 + ((symbol - 261) & 3)) << extra) + 3) << 16) | MATCH | (extra << 4);
}

/** Builds a code from the lengths of its symbols. False if they ask for more codes than there are. */
export function buildCode(code: usize, alphabet: i32, lengths: usize, symbols: u32): bool {
  memory.fill(code + COUNTS, 0, 4 * 16);
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const count = code + 4 * <usize>load<u8>(lengths + symbol);
    store<u32>(count, load<u32>(count, COUNTS) + 1, COUNTS);
  }
  let unused = 1;
  let slot = code + SORTED;
  for (let length: u32 = 1; length <= MAX_LENGTH; length++) {
    const count = load<i32>(code + 4 * length, COUNTS);
    unused = 2 * unused - count;
    if (unused < 0) return false;
    store<usize>(NEXT_SLOT + 4 * length, slot);
    slot += 4 * count;
  }
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const length = <u32>load<u8>(lengths + symbol);
    if (length === 0) continue;
    slot = load<usize>(NEXT_SLOT + 4 * length);
    store<u32>(slot, describe(alphabet, symbol) | length);
    store<usize>(NEXT_SLOT + 4 * length, slot + 4);
  }
  fillTable(code);
  return true;
}

/** Doubles the table for each length, so that a shorter code matches whatever bits follow it. */
function fillTable(code: usize): void {
  let slot = code + SORTED;
  let reversed: u32 = 0;
  store<u32>(code, 0);
  for (let length: u32 = 1; length <= TABLE_BITS; length++) {
    memory.copy(code + (2 << length), code, 2 << length);
    for (let left = load<u32>(code + 4 * length, COUNTS); left > 0; left--, slot += 4) {
      store<u32>(code + 4 * reversed, load<u32>(slot));
      // Adds one to a number whose bits are in reverse order.
      const highestZero = (<u32>0x80000000) >> clz(reversed ^ ((1 << length) - 1));
      reversed = (reversed & (highestZero - 1)) | highestZero;
    }
  }
}

function findLongCode(code: usize, bits: u32): u32 {
  let rank: u32 = 0;
  let slot = code + SORTED;
  for (let length: u32 = 1; length <= MAX_LENGTH; length++, bits >>= 1) {
    const count = load<u32>(code + 4 * length, COUNTS);
    rank = 2 * rank + (bits & 1);
    if (rank < count) return load<u32>(slot + 4 * rank);
    rank -= count;
    slot += 4 * count;
  }
  return 0;
}

/** The entry of the code that the bits start with. It is of no kind if they start with none. */
export function lookUp(code: usize, bits: u64): u32 {
  const entry = load<u32>(code + 4 * ((<u32>bits) & ((1 << TABLE_BITS) - 1)));
  return entry !== 0 ? entry : findLongCode(code, <u32>bits);
}
