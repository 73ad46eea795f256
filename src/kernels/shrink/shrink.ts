import type { Pixels } from '../../base/pixel-types.ts';

interface Exports {
  memory: WebAssembly.Memory;
  sumRows(rows: number, stride: number, count: number, weights: number, sums: number): void;
  sumColumns(sums: number, taps: number, pairs: number, to: number, width: number): void;
}

/** Fills a smaller canvas with the average of the area that each of its pixels covers. */
export type Shrink = (from: Pixels, to: Pixels) => void;

/** It makes a row at a time, so its memory stays small. */
export function createShrink(module: WebAssembly.Module): Shrink {
  const wasm = new WebAssembly.Instance(module).exports as unknown as Exports;
  return (from, to) => {
    const pairs = Math.ceil((Math.ceil(from.width / to.width) + 1) / 2);
    const mostRows = Math.ceil(from.height / to.height) + 1;
    const [stride, newStride] = [from.width * 4, to.width * 4];
    const rows = mostRows * 4;
    const sums = rows + mostRows * stride + 16;
    const taps = sums + 2 * stride + 16 * pairs + 32;
    const newRow = taps + (newStride + 16) * (pairs + 1);
    const missing = newRow + newStride + 16 - wasm.memory.buffer.byteLength;
    if (missing > 0) wasm.memory.grow(Math.ceil(missing / 65_536));
    const { buffer } = wasm.memory;
    const [bytes, halves, words] = [new Uint8Array(buffer), new Uint16Array(buffer), new Uint32Array(buffer)];
    const result = bytes.subarray(newRow, newRow + newStride);

    // The last four are filled up with the last pixel.
    for (let slot = 0; slot < to.width + 3; slot++) {
      const x = Math.min(slot, to.width - 1);
      const first = Math.floor((x * from.width) / to.width);
      const at = taps / 4 + (slot & ~3) * (pairs + 1) + (slot & 3);
      const weight = (tap: number): number => weightOf(first + tap, x, to.width / from.width, 256);
      words[at] = first * 8;
      for (let pair = 0; pair < pairs; pair++)
        words[at + 4 + pair * 4] = weight(pair * 2) | (weight(pair * 2 + 1) << 16);
    }

    for (let y = 0; y < to.height; y++) {
      const first = Math.floor((y * from.height) / to.height);
      const count = Math.ceil(((y + 1) * from.height) / to.height) - first;
      for (let row = 0; row < count; row++) halves[row] = weightOf(first + row, y, to.height / from.height, 128);
      bytes.set(from.data.subarray(first * stride, (first + count) * stride), rows);
      wasm.sumRows(rows, stride, count, 0, sums);
      wasm.sumColumns(sums, taps, pairs, newRow, to.width);
      to.data.set(result, y * newStride);
    }
  };
}

/** An old pixel's share of a new one. Rounding the edges, not the shares, makes them add up to `total`. */
function weightOf(old: number, target: number, scale: number, total: number): number {
  const start = Math.min(Math.max(old * scale - target, 0), 1);
  const end = Math.min(Math.max((old + 1) * scale - target, 0), 1);
  return Math.round(end * total) - Math.round(start * total);
}
