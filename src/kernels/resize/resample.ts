import { resampleInJs } from './resize-js.ts';
import type { Resample, Resampling } from './resize-kernel.ts';
import { createResampleWasm } from './resize-wasm.ts';

let kernel: Resample | undefined;

/** In WebAssembly, or by its twin where that cannot run. */
export function resample(job: Resampling): void {
  kernel ??= createResampleWasm() ?? resampleInJs;
  kernel(job);
}
