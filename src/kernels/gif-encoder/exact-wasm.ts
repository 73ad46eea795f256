import { reserve, type WasmExports } from '../wasm-module.ts';
import { CLEARINGS, PIXEL_VALUES, type ExactCompression, type IndexedPatch } from './exact-kernel.ts';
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

export function indexPatch(
  wasm: ExactExports,
  wanted: Int32Array,
  below: Int32Array,
  palette: Int32Array,
): IndexedPatch {
  const count = wanted.length;
  const wantedStrip = wasm.freeMemory();
  const belowStrip = wantedStrip + STRIP_PIXELS * 4;
  const counts = belowStrip + STRIP_PIXELS * 4;
  const values = counts + PIXEL_VALUES * 4;
  const buffer = reserve(wasm, values + count * 2);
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
    values: new Uint16Array(buffer, values, count).slice(),
    counts: new Uint32Array(buffer, counts, PIXEL_VALUES).slice(),
  };
}

export function compressExactly(wasm: ExactExports, job: ExactCompression): Uint8Array | undefined {
  const { transparent, minCodeSize, limit } = job;
  const count = job.values.length;
  const stored = wasm.freeMemory();
  const pixels = stored + PIXEL_VALUES * 4;
  const output = pixels + count * 2;
  const buffer = reserve(wasm, output + maxCompressedBytes(count));
  new Uint32Array(buffer, stored).set(job.stored);
  new Uint16Array(buffer, pixels).set(job.values);
  if (job.stored.some((pixel, value) => pixel !== value && job.counts[value] > 0))
    wasm.storeValues(pixels, count, stored);
  if (job.skipsStretches) wasm.skipStretches(pixels, count, transparent);
  const length = wasm.compressExactly(
    pixels,
    count,
    transparent,
    minCodeSize,
    CLEARINGS.indexOf(job.clearing),
    output,
    limit,
  );
  return length < limit ? new Uint8Array(buffer, output, length).slice() : undefined;
}
