import { createWasmLoader, type LoadWasm, type WasmTable } from './wasm.ts';

/** The WebAssembly that readers use, named by format. */
export const DECODER_WASM: WasmTable = {
  gif: () => import('../kernels/assembly/gif.ts?wasm'),
  png: () => import('./png/decoder-binary.ts'),
  webp: () => import('./webp/decoder-binary.ts'),
  jpeg: () => import('./jpeg/decoder-binary.ts'),
};

export const loadDecoderWasm: LoadWasm = /* @__PURE__ */ createWasmLoader(DECODER_WASM);
