/** Fetches the GIF worker's code and its kernel ahead of need. A failure shows when they are needed. */
export function prefetchGifWorker(): void {
  void Promise.allSettled([
    import('../entries/decode/gif-lean.ts?worker-source'),
    import('../../kernels/gif/assembly/gif.ts?wasm'),
  ]);
}
