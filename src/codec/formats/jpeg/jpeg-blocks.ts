import type { EntropyReader, HuffmanTable } from './jpeg-entropy.ts';

/** Where each coefficient of the stored order lies in its block. The surplus catches runs that overshoot. */
// prettier-ignore
export const ZIGZAG = /* @__PURE__ */ Uint8Array.of(
  0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
  35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47,
  55, 62, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63,
);

/** One component's part in a scan. */
export interface BlockCoder {
  reader: EntropyReader;
  dcTable: HuffmanTable;
  acTable: HuffmanTable;
  /** The band of coefficients that the scan holds, and the lowest of their bits. */
  first: number;
  last: number;
  shift: number;
  previousDc: number;
  /** How many more blocks have nothing new in the band. */
  emptyRun: number;
}

/** Reads one block's share of a scan into the 64 coefficients from `at`. */
export type ReadBlock = (coder: BlockCoder, blocks: Int16Array, at: number) => void;

export const readWholeBlock: ReadBlock = (coder, blocks, at) => {
  readFirstDc(coder, blocks, at);
  const { reader, acTable } = coder;
  for (let index = 1; index < 64; index++) {
    const symbol = reader.symbol(acTable);
    const size = symbol & 15;
    index += symbol >> 4;
    if (size > 0) blocks[at + ZIGZAG[index]] = reader.signed(size);
    else if (symbol !== 0xf0) break;
  }
};

export const readFirstDc: ReadBlock = (coder, blocks, at) => {
  const size = coder.reader.symbol(coder.dcTable) & 15;
  if (size > 0) coder.previousDc = (coder.previousDc + coder.reader.signed(size)) | 0;
  blocks[at] = coder.previousDc << coder.shift;
};

export const refineDc: ReadBlock = ({ reader, shift }, blocks, at) => {
  blocks[at] |= reader.bits(1) << shift;
};

export const readFirstAc: ReadBlock = (coder, blocks, at) => {
  const { reader, acTable, last, shift } = coder;
  for (let index = coder.first; index <= last && coder.emptyRun === 0; index++) {
    const symbol = reader.symbol(acTable);
    const zeros = symbol >> 4;
    const size = symbol & 15;
    index += zeros;
    if (size > 0) blocks[at + ZIGZAG[index]] = reader.signed(size) << shift;
    else if (zeros < 15) coder.emptyRun = (1 << zeros) + reader.bits(zeros);
  }
  if (coder.emptyRun > 0) coder.emptyRun--;
};

export const refineAc: ReadBlock = (coder, blocks, at) => {
  const { reader, acTable, last } = coder;
  const bit = 1 << coder.shift;
  for (let index = coder.first; index <= last; index++) {
    let zeros = 64;
    let value = 0;
    if (coder.emptyRun === 0) {
      const symbol = reader.symbol(acTable);
      const run = symbol >> 4;
      if (symbol & 15) value = reader.bits(1) ? bit : -bit;
      if (value !== 0 || run === 15) zeros = run;
      else coder.emptyRun = (1 << run) + reader.bits(run);
    }
    // Each known coefficient on the way to the new one gains a bit.
    for (; index <= last; index++) {
      const place = at + ZIGZAG[index];
      const known = blocks[place];
      if (known !== 0) {
        if (reader.bits(1) && (known & bit) === 0) blocks[place] = known > 0 ? known + bit : known - bit;
      } else if (zeros-- === 0) {
        blocks[place] = value;
        break;
      }
    }
  }
  if (coder.emptyRun > 0) coder.emptyRun--;
};
