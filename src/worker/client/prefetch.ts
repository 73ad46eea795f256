/** The formats that animations mostly come in. The whole tables load later, with the code that needs them. */
const CODE = {
  gif: () => [import('../entries/decode/gif.ts?worker-source'), import('../../kernels/gif/assembly/gif.ts?wasm')],
  png: () => [import('../entries/decode/png.ts?worker-source'), import('../../codec/formats/png/decoder-binary.ts')],
  webp: () => [import('../entries/decode/webp.ts?worker-source')],
};

export type CommonFormat = keyof typeof CODE;

/** Fetches a worker's code and its kernel ahead of need. A failure shows when they are needed. */
export function prefetchWorker(format: CommonFormat): void {
  void Promise.allSettled(CODE[format]());
}
