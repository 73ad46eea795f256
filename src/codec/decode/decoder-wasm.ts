import { createWasmLoader, type LoadWasm, type WasmTable } from '../../base/wasm.ts';

/** The WebAssembly that decoding uses. A reader's is named by its format. */
const DECODER_WASM: WasmTable = {
  bgra: () => import('../../kernels/bgra/assembly/bgra.ts?wasm'),
  gif: () => import('../../kernels/gif/assembly/gif.ts?wasm'),
  png: () => import('../formats/png/decoder-binary.ts'),
  shrink: () => import('../../kernels/shrink/assembly/shrink.ts?wasm'),
  webp: () => import('../formats/webp/decoder-binary.ts'),
};

export const loadDecoderWasm: LoadWasm = /* @__PURE__ */ createWasmLoader(DECODER_WASM);
