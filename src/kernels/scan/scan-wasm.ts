import { compileNow, reserve, type WasmExports } from '../wasm-module.ts';
import binary from './assembly/scan.ts?wasm';
import type { ScanKernel } from './scan-kernel.ts';

interface Exports extends WasmExports {
  LIST: WebAssembly.Global;
  ONE: WebAssembly.Global;
  OTHER: WebAssembly.Global;
  STRIP_PIXELS: WebAssembly.Global;
  firstChange(start: number, end: number, onlyVanishing: boolean): number;
  endOfChanges(start: number, end: number, onlyVanishing: boolean): number;
  commonBits(count: number): number;
  roundAlpha(count: number): void;
  startList(): void;
  addToList(count: number, most: number, onlyChanged: boolean): number;
}

/** Frames are copied in by strips, which stay in the processor's cache. Undefined where WebAssembly cannot run. */
export function createScanWasm(): ScanKernel | undefined {
  const module = compileNow(binary);
  if (!module) return undefined;
  const wasm = new WebAssembly.Instance(module).exports as unknown as Exports;
  const buffer = reserve(wasm, 1);
  const stripPixels: number = wasm.STRIP_PIXELS.value;
  const [list, oneStrip, otherStrip] = [wasm.LIST, wasm.ONE, wasm.OTHER].map(
    ({ value }) => new Int32Array(buffer, value),
  );

  /** Copies in the strip of each plane that begins at `start`, and gives its length. */
  function load(start: number, one: Int32Array, other?: Int32Array): number {
    const end = Math.min(start + stripPixels, one.length);
    oneStrip.set(one.subarray(start, end));
    if (other) otherStrip.set(other.subarray(start, end));
    return end - start;
  }

  return {
    areEqual(one, other) {
      for (let start = 0; start < one.length; start += stripPixels) {
        const count = load(start, one, other);
        if (wasm.firstChange(0, count, false) < count) return false;
      }
      return true;
    },

    boundChanges(before, after, width, change) {
      const onlyVanishing = change === 'vanishing';
      let left = width;
      let top = Infinity;
      let right = 0;
      let bottom = 0;
      for (let start = 0; start < after.length; start += stripPixels) {
        const count = load(start, after, before);
        let first = wasm.firstChange(0, count, onlyVanishing);
        while (first < count) {
          const x = (start + first) % width;
          const y = (start + first - x) / width;
          const rowEnd = Math.min(first - x + width, count);
          left = Math.min(left, x);
          top = Math.min(top, y);
          right = Math.max(right, x + wasm.endOfChanges(first, rowEnd, onlyVanishing) - first);
          bottom = y + 1;
          first = wasm.firstChange(rowEnd, count, onlyVanishing);
        }
      }
      return right === 0 ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
    },

    commonBits(words) {
      let all = -1;
      for (let start = 0; start < words.length; start += stripPixels) all &= wasm.commonBits(load(start, words));
      return all;
    },

    roundAlpha(words) {
      for (let start = 0; start < words.length; start += stripPixels) {
        const count = load(start, words);
        wasm.roundAlpha(count);
        words.set(oneStrip.subarray(0, count), start);
      }
    },

    listDistinct(words, most, except) {
      let found = 0;
      wasm.startList();
      for (let start = 0; start < words.length && found <= most; start += stripPixels) {
        found = wasm.addToList(load(start, words, except), most, except !== undefined);
      }
      return found > most ? undefined : Array.from(list.subarray(0, found));
    },
  };
}
