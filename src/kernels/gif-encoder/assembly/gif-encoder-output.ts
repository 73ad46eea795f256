// Writes LZW codes, lowest bit first.

let start: usize = 0;
let output: usize = 0;
let bits: u32 = 0;
let bitCount = 0;

export function startOutput(at: usize): void {
  start = output = at;
  bits = bitCount = 0;
}

export function put(code: i32, width: i32): void {
  bits |= code << bitCount;
  bitCount += width;
  store<u32>(output, bits);
  output += bitCount >> 3;
  bits >>= bitCount & ~7;
  bitCount &= 7;
}

export function bitsWritten(): i32 {
  return <i32>(output - start) * 8 + bitCount;
}
