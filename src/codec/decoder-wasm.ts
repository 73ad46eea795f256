import { createWasmLoader, type LoadWasm, type WasmTable } from './wasm.ts';

/** The WebAssembly that decoding uses. A reader's is named by its format. */
const DECODER_WASM: WasmTable = {
  bgra: () => import('../kernels/assembly/bgra.ts?wasm'),
  shrink: () => import('../kernels/assembly/shrink.ts?wasm'),
  gif: () => import('../kernels/assembly/gif.ts?wasm'),
  png: () => import('./png/decoder-binary.ts'),
  webp: () => import('./webp/decoder-binary.ts'),
};

export const loadDecoderWasm: LoadWasm = /* @__PURE__ */ createWasmLoader(DECODER_WASM);
