import type { Canvas } from './gif-kernel.ts';

interface Exports {
  memory: WebAssembly.Memory;
  addRow(from: number, width: number, weight: number, sums: number): void;
  finishRow(sums: number, taps: number, pairs: number, to: number, width: number): void;
}

/** Fills a smaller canvas with the average of the area that each of its pixels covers. */
export type Shrink = (from: Canvas, to: Canvas) => void;

/** It works a row at a time, so its memory stays small whatever the picture. The browser's own scaling is its twin. */
export function createShrink(module: WebAssembly.Module): Shrink {
  const wasm = new WebAssembly.Instance(module).exports as unknown as Exports;
  return (from, to) => {
    const pairs = Math.ceil((Math.ceil(from.width / to.width) + 1) / 2);
    const [rowBytes, newRowBytes] = [from.width * 4, to.width * 4];
    const sums = rowBytes + 16;
    const taps = sums + 2 * rowBytes + 16 * pairs + 32;
    const newRow = taps + newRowBytes * (pairs + 1);
    const missing = newRow + newRowBytes - wasm.memory.buffer.byteLength;
    if (missing > 0) wasm.memory.grow(Math.ceil(missing / 65_536));
    const bytes = new Uint8Array(wasm.memory.buffer);
    const result = bytes.subarray(newRow, newRow + newRowBytes);

    const table = new Uint16Array(bytes.buffer, taps, to.width * (pairs + 1) * 2);
    const offsets = new Uint32Array(bytes.buffer, taps, to.width * (pairs + 1));
    for (let x = 0; x < to.width; x++) {
      const first = Math.floor((x * from.width) / to.width);
      offsets[x * (pairs + 1)] = first * 8;
      for (let tap = 0; tap < pairs * 2; tap++) {
        table[x * (pairs + 1) * 2 + 2 + tap] = weightOf(first + tap, x, to.width / from.width, 256);
      }
    }

    for (let y = 0, loaded = -1; y < to.height; y++) {
      bytes.fill(0, sums, taps);
      for (let row = Math.floor((y * from.height) / to.height); row * to.height < (y + 1) * from.height; row++) {
        if (row !== loaded) bytes.set(from.data.subarray(row * rowBytes, (row + 1) * rowBytes));
        loaded = row;
        wasm.addRow(0, from.width, weightOf(row, y, to.height / from.height, 128), sums);
      }
      wasm.finishRow(sums, taps, pairs, newRow, to.width);
      to.data.set(result, y * newRowBytes);
    }
  };
}

/** An old pixel's share of a new one. Rounding the edges, not the shares, makes them add up to `total`. */
function weightOf(old: number, target: number, scale: number, total: number): number {
  const start = Math.min(Math.max(old * scale - target, 0), 1);
  const end = Math.min(Math.max((old + 1) * scale - target, 0), 1);
  return Math.round(end * total) - Math.round(start * total);
}
