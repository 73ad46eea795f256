import type { EncodeOptions } from '../parts/writing/encode-options.ts';
import { checkEncodeOptions } from './check-input.ts';
import { loadEncoderWasm } from './encoder-wasm.ts';
import { startEncoder, type Encoder } from './start-encoder.ts';
import { WRITERS } from './writers.ts';

/** Starts a file that is written frame by frame, on the calling thread. */
export function createEncoder(options: EncodeOptions): Encoder {
  checkEncodeOptions(options);
  return startEncoder(options, { writers: WRITERS, loadWasm: loadEncoderWasm });
}
