import { compileNow, reserve, type WasmExports } from '../wasm-module.ts';
import binary from './assembly/resize.ts?wasm';
import type { Resample, Resampling } from './resize-kernel.ts';

interface Exports extends WasmExports {
  mixRows(rows: number, stride: number, count: number, weights: number, sums: number): void;
  mixColumns(sums: number, firsts: number, count: number, weights: number, to: number, width: number): void;
}

/** The source is copied in by bands of about this size, which stay in the processor's cache. */
const BAND_BYTES = 2 ** 18;
/** A memory never shrinks, so an instance that grew beyond this is let go. */
const KEPT_BYTES = 2 ** 23;

/** Undefined where WebAssembly cannot run. */
export function createResampleWasm(): Resample | undefined {
  const module = compileNow(binary);
  if (!module) return undefined;
  let wasm: Exports | undefined;
  return (job) => {
    wasm ??= new WebAssembly.Instance(module).exports as unknown as Exports;
    resample(wasm, job);
    if (wasm.memory.buffer.byteLength > KEPT_BYTES) wasm = undefined;
  };
}

function resample(wasm: Exports, { source, result, down, across }: Resampling): void {
  const [stride, newStride] = [source.width * 4, result.width * 4];
  const bandRows = down.count + Math.floor(BAND_BYTES / stride);

  const sums = 0;
  const firsts = sums + (source.width + 3) * 16;
  const acrossWeights = firsts + across.firsts.byteLength;
  const downWeights = acrossWeights + across.weights.byteLength;
  const newRow = downWeights + down.weights.byteLength;
  const band = newRow + newStride;
  const buffer = reserve(wasm, band + bandRows * stride + 16);
  new Uint32Array(buffer, firsts).set(across.firsts);
  new Float32Array(buffer, acrossWeights).set(across.weights);
  new Float32Array(buffer, downWeights).set(down.weights);
  const bandBytes = new Uint8Array(buffer, band);
  const newBytes = new Uint8Array(buffer, newRow, newStride);

  let bandTop = -Infinity;
  for (let y = 0; y < result.height; y++) {
    const first = down.firsts[y];
    if (first + down.count > bandTop + bandRows) {
      bandTop = first;
      bandBytes.set(source.data.subarray(first * stride, (first + bandRows) * stride));
    }
    wasm.mixRows(band + (first - bandTop) * stride, stride, down.count, downWeights + y * down.count * 4, sums);
    wasm.mixColumns(sums, firsts, across.count, acrossWeights, newRow, result.width);
    result.data.set(newBytes, y * newStride);
  }
}
