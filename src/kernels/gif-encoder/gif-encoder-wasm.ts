import { reserve } from '../wasm-module.ts';
import { compressExactly, indexPatch, STRIP_PIXELS, type ExactExports } from './exact-wasm.ts';
import {
  darkToLight,
  fixedCosts,
  maxCompressedBytes,
  UNIT_WEIGHT,
  type GifEncoderKernel,
} from './gif-encoder-kernel.ts';

/** See `assembly/gif-encoder.ts` for the arguments. */
interface Exports extends ExactExports {
  orderAt(): number;
  planTargets(...values: number[]): void;
  setImage(...values: number[]): void;
  compress(...values: number[]): number;
}

/** The largest frame whose buffers keep addresses inside 31 bits. */
export const MAX_WASM_PIXELS = 2 ** 26;

/** A kernel with an instance of its own, whose memory goes when the kernel does. */
export async function createGifEncoderWasm(module: WebAssembly.Module): Promise<GifEncoderKernel> {
  const wasm = (await WebAssembly.instantiate(module)).exports as unknown as Exports;

  function viewsUpTo(end: number): { bytes: Uint8Array; words: Int32Array } {
    const buffer = reserve(wasm, end);
    return { bytes: new Uint8Array(buffer), words: new Int32Array(buffer) };
  }

  return {
    indexPatch: (wanted, below, palette) => indexPatch(wasm, wanted, below, palette),
    compressExactly: (job) => compressExactly(wasm, job),

    planTargets({ source, last, canvas, coming, steadyWeights, settledWeight, steady }, into) {
      const packedWeights = steadyWeights.reduce((packed, weight, ahead) => packed | (weight << (ahead * 8)), 0);
      const inputs = [source, last.source, last.shown, canvas.source, canvas.shown, ...coming];
      const stride = STRIP_PIXELS * 4;
      const planes = wasm.freeMemory();
      const wanted = planes + inputs.length * stride;
      const weights = wanted + stride;
      const { bytes, words } = viewsUpTo(weights + STRIP_PIXELS);
      for (let start = 0; start < source.length; start += STRIP_PIXELS) {
        const count = Math.min(STRIP_PIXELS, source.length - start);
        inputs.forEach((input, plane) =>
          words.set(input.subarray(start, start + count), (planes + plane * stride) / 4),
        );
        wasm.planTargets(
          planes,
          stride,
          coming.length,
          count,
          wanted,
          weights,
          steady,
          UNIT_WEIGHT,
          packedWeights,
          settledWeight,
        );
        into.wanted.set(words.subarray(wanted / 4, wanted / 4 + count), start);
        into.weights.set(bytes.subarray(weights, weights + count), start);
      }
    },

    compress(job) {
      const { width, height, transparent, minCodeSize, lean, beam } = job;
      const count = width * height;
      const wanted = wasm.freeMemory();
      const shown = wanted + count * 4;
      const scratch = shown + count * 4;
      const weights = scratch + (count + width + 2) * 8;
      const output = weights + count;
      const { bytes, words } = viewsUpTo(output + maxCompressedBytes(count));
      const order = darkToLight(job.palette);
      words.set(job.wanted, wanted / 4);
      words.set(job.shown, shown / 4);
      words.set(job.palette, wasm.paletteAt() / 4);
      bytes.set(job.weights, weights);
      bytes.set(order, wasm.orderAt());

      const { codeCost, maxExcess, sixteenth } = fixedCosts(job);
      wasm.setImage(wanted, shown, weights, scratch, width, height);
      const bitCount = wasm.compress(
        output,
        count,
        order.length,
        transparent,
        minCodeSize,
        codeCost,
        maxExcess,
        sixteenth,
        lean,
        beam,
        Number(job.isContinued === true),
      );
      job.shown.set(words.subarray(shown / 4, shown / 4 + count));
      return { bytes: bytes.subarray(output, output + Math.ceil(bitCount / 8)), bitCount };
    },
  };
}
