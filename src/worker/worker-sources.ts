import type { ImageFormat } from '../codec/image-types.ts';

/** The code of each format's worker, with the formats that it may embed. Each is a lazy chunk. */
export const WORKER_SOURCES: Record<ImageFormat, () => Promise<{ default: string }>> = {
  gif: () => import('./entries/gif.ts?worker-source'),
  png: () => import('./entries/png.ts?worker-source'),
  webp: () => import('./entries/webp.ts?worker-source'),
  avif: () => import('./entries/avif.ts?worker-source'),
  jpeg: () => import('./entries/jpeg.ts?worker-source'),
  jp2: () => import('./entries/jp2.ts?worker-source'),
  tiff: () => import('./entries/tiff.ts?worker-source'),
  bmp: () => import('./entries/bmp.ts?worker-source'),
  ico: () => import('./entries/ico.ts?worker-source'),
  icns: () => import('./entries/icns.ts?worker-source'),
};
