import { type LzwOptions, MAX_CODE_BITS, resolveDialect, TABLE_SIZE } from './lzw-options.ts';

const HASH_BITS = 14;

/** Compresses bytes as an LZW stream, from its opening clear code to its end code. */
export function lzwEncode(bytes: Uint8Array, options: LzwOptions): Uint8Array<ArrayBuffer> {
  const { literalBits, highBitFirst, early } = resolveDialect(bytes, options, [2, 8]);
  const clearCode = 1 << literalBits;
  const endCode = clearCode + 1;
  // TIFF and PDF readers may widen past 12 bits if the table gets quite full.
  const tableSize = highBitFirst ? TABLE_SIZE - 2 : TABLE_SIZE;
  // A slot holds a prefix code, a byte and their own code: 12, 8 and 12 bits. 0 is free.
  const slots = new Int32Array(1 << HASH_BITS);
  // At worst each byte takes a 12-bit code, and a few codes clear the table.
  const output = new Uint8Array(Math.ceil(bytes.length * 1.51) + 8);
  let written = 0;
  let bits = 0;
  let bitCount = 0;
  let width = literalBits + 1;
  let nextCode = endCode + 1;

  function put(code: number, size: number): void {
    bits = highBitFirst ? (bits << size) | code : bits | (code << bitCount);
    for (bitCount += size; bitCount >= 8; bitCount -= 8) {
      output[written++] = highBitFirst ? bits >>> (bitCount - 8) : bits;
      if (!highBitFirst) bits >>>= 8;
    }
  }

  function putString(code: number): void {
    put(code, width);
    if (nextCode + early >= 1 << width && width < MAX_CODE_BITS) width++;
  }

  put(clearCode, width);
  let prefix = -1;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte >= clearCode) {
      throw new RangeError(`Byte ${at} is ${byte}, which needs a minCodeSize above ${literalBits}.`);
    }
    if (prefix < 0) {
      prefix = byte;
      continue;
    }
    const key = (prefix << 8) | byte;
    let slot = Math.imul(key, 0x9e3779b1) >>> (32 - HASH_BITS);
    while (slots[slot] !== 0 && slots[slot] >>> MAX_CODE_BITS !== key) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] !== 0) {
      prefix = slots[slot] & (TABLE_SIZE - 1);
      continue;
    }
    putString(prefix);
    prefix = byte;
    slots[slot] = (key << MAX_CODE_BITS) | nextCode++;
    if (nextCode === tableSize) {
      put(clearCode, width);
      slots.fill(0);
      nextCode = endCode + 1;
      width = literalBits + 1;
    }
  }
  if (prefix >= 0) putString(prefix);
  put(endCode, width);
  if (bitCount > 0) put(0, 8 - bitCount);
  return output.slice(0, written);
}
