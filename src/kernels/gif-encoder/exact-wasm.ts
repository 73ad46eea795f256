import { reserve, type WasmExports } from '../wasm-module.ts';
import { CLEARINGS, PIXEL_VALUES, type IndexedPatch } from './exact-kernel.ts';
import { maxCompressedBytes } from './gif-encoder-kernel.ts';

/** See `assembly/exact-index.ts` and `assembly/exact-lzw.ts` for the arguments. */
export interface ExactExports extends WasmExports {
  freeMemory(): number;
  paletteAt(): number;
  startIndexing(...values: number[]): void;
  indexPixels(...values: number[]): void;
  storeValues(...values: number[]): void;
  skipStretches(...values: number[]): void;
  compressExactly(...values: number[]): number;
}

/** Pixels are copied in by strips, which stay in the processor's cache. */
export const STRIP_PIXELS = 4000;

export function indexPatch(wasm: ExactExports, wanted: Int32Array, below: Int32Array, palette: Int32Array): IndexedPatch {
  const count = wanted.length;
  const wantedStrip = wasm.freeMemory();
  const belowStrip = wantedStrip + STRIP_PIXELS * 4;
  const counts = belowStrip + STRIP_PIXELS * 4;
  const stored = counts + PIXEL_VALUES * 4;
  const values = stored + PIXEL_VALUES * 4;
  const pixels = values + count * 2;
  const output = pixels + count * 2;
  const buffer = reserve(wasm, output + maxCompressedBytes(count));
  const words = new Int32Array(buffer);

  words.set(palette, wasm.paletteAt() / 4);
  wasm.startIndexing(palette.length, counts);
  for (let start = 0; start < count; start += STRIP_PIXELS) {
    const end = Math.min(start + STRIP_PIXELS, count);
    words.set(wanted.subarray(start, end), wantedStrip / 4);
    words.set(below.subarray(start, end), belowStrip / 4);
    wasm.indexPixels(wantedStrip, belowStrip, end - start, values + start * 2, counts);
  }
  return {
    counts: new Uint32Array(buffer, counts, PIXEL_VALUES),
    compress(job) {
      const { transparent, minCodeSize, limit } = job;
      words.set(job.stored, stored / 4);
      wasm.storeValues(values, count, stored, pixels);
      if (job.skipsStretches) wasm.skipStretches(pixels, count, transparent);
      const clearing = CLEARINGS.indexOf(job.clearing);
      const length = wasm.compressExactly(pixels, count, transparent, minCodeSize, clearing, output, limit);
      return length < limit ? new Uint8Array(buffer, output, length).slice() : undefined;
    },
  };
}
