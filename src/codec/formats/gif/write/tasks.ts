import type { LoadWasm } from '../../../../base/wasm.ts';
import { GIF_ENCODER_JS } from '../../../../kernels/gif-encoder/gif-encoder-js.ts';
import type { Compression, GifEncoderKernel, Lzw } from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { createGifEncoderWasm, MAX_WASM_PIXELS } from '../../../../kernels/gif-encoder/gif-encoder-wasm.ts';
import type { RunTask } from '../../../parts/writing/format-writer.ts';
import { compressInWay, type ExactTask, type ExactTools } from './exact/exact-ways.ts';

/** A band of a reduced image, compressed, and what it then shows. */
export interface Band extends Lzw {
  shown: Int32Array;
}

/** What compresses the images of a file. */
export interface Compressors extends ExactTools {
  shareBand: (task: Compression) => Promise<Band>;
}

export async function loadKernel(loadWasm: LoadWasm, pixels: number): Promise<GifEncoderKernel> {
  if (pixels > MAX_WASM_PIXELS) return GIF_ENCODER_JS;
  try {
    return await createGifEncoderWasm(await loadWasm('gifEncoder'));
  } catch {
    // WebAssembly is forbidden here, or did not load. The twin writes the same file.
    return GIF_ENCODER_JS;
  }
}

export function compressBand(kernel: GifEncoderKernel, task: Compression): Band {
  const { bytes, bitCount } = kernel.compress(task);
  return { bytes: bytes.slice(), bitCount, shown: task.shown };
}

/** Does both kinds of task for a writer on another thread. */
export function createGifHelper(loadWasm: LoadWasm): RunTask<Compression | ExactTask, Band | Uint8Array> {
  const loading = loadKernel(loadWasm, 0);
  return async (task) => {
    const { length } = 'shown' in task ? task.shown : task.values;
    const kernel = length > MAX_WASM_PIXELS ? GIF_ENCODER_JS : await loading;
    return 'shown' in task ? compressBand(kernel, task) : compressInWay(kernel, task);
  };
}
