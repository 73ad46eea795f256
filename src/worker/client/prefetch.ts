/** Fetches the GIF worker's code and its kernels ahead of need. A failure shows when they are needed. */
export function prefetchGifWorker(): void {
  void Promise.allSettled([
    import('../entries/decode/gif.ts?worker-source'),
    import('../../kernels/gif/assembly/gif.ts?wasm'),
    import('../../kernels/shrink/assembly/shrink.ts?wasm'),
  ]);
}
