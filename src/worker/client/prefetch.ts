/** The formats that animations mostly come in. The whole table is left to `worker-sources.ts`, which loads later. */
const WORKERS = {
  gif: () => import('../entries/decode/gif.ts?worker-source'),
  png: () => import('../entries/decode/png.ts?worker-source'),
  webp: () => import('../entries/decode/webp.ts?worker-source'),
};

export type CommonFormat = keyof typeof WORKERS;

/** Fetches a worker's code ahead of need. A failure shows when it is needed. */
export function prefetchWorker(format: CommonFormat): void {
  WORKERS[format]().catch(() => {});
}
