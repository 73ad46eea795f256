import { createWasmLoader, type LoadWasm } from '../../base/wasm.ts';

/** Loads the WebAssembly that writers use, named by format. */
export const loadEncoderWasm: LoadWasm = /* @__PURE__ */ createWasmLoader({
  gifEncoder: () => import('../formats/gif/encoder-binary.ts'),
  webpEncoder: () => import('../formats/webp/encoder-binary.ts'),
  plainWebpEncoder: () => import('../formats/webp/plain-encoder-binary.ts'),
  jpegEncoder: () => import('../formats/jpeg/encoder-binary.ts'),
  jp2Encoder: () => import('../formats/jp2/encoder-binary.ts'),
});
