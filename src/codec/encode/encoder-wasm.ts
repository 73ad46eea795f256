import { createWasmLoader, type LoadWasm } from '../wasm.ts';

/** Loads the WebAssembly that writers use, named by format. */
export const loadEncoderWasm: LoadWasm = /* @__PURE__ */ createWasmLoader({
  gifEncoder: () => import('../gif/encoder-binary.ts'),
  webpEncoder: () => import('../webp/encoder-binary.ts'),
  jpegEncoder: () => import('../jpeg/encoder-binary.ts'),
  jp2Encoder: () => import('../jp2/encoder-binary.ts'),
});
