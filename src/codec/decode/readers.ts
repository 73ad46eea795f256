import { loadCode } from '../../base/load-code.ts';
import type { ReaderTable } from '../parts/reading/format-reader.ts';

/** The table of formats. Each is loaded only when its bytes are met. */
export const READERS: Required<ReaderTable> = {
  gif: async () => (await loadCode(() => import('../formats/gif/gif-reader.ts'))).createGifReader,
  png: async () => (await loadCode(() => import('../formats/png/png-reader.ts'))).createPngReader,
  webp: async () => (await loadCode(() => import('../formats/webp/webp-reader.ts'))).createWebpReader,
  avif: async () => (await loadCode(() => import('../formats/avif/avif-reader.ts'))).createAvifReader,
  jpeg: async () => (await loadCode(() => import('../formats/jpeg/jpeg-reader.ts'))).createJpegReader,
  jp2: async () => (await loadCode(() => import('../formats/jp2/jp2-reader.ts'))).createJp2Reader,
  tiff: async () => (await loadCode(() => import('../formats/tiff/tiff-reader.ts'))).createTiffReader,
  bmp: async () => (await loadCode(() => import('../formats/bmp/bmp-reader.ts'))).createBmpReader,
  ico: async () => (await loadCode(() => import('../formats/ico/ico-reader.ts'))).createIcoReader,
  icns: async () => (await loadCode(() => import('../formats/icns/icns-reader.ts'))).createIcnsReader,
};
