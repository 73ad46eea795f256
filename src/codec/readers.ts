import type { ReaderTable } from './format-reader.ts';

/** The table of formats. Each is loaded only when its bytes are met. */
export const READERS: Required<ReaderTable> = {
  gif: async () => (await import('./gif/gif-reader.ts')).createGifReader,
  png: async () => (await import('./png/png-reader.ts')).createPngReader,
  webp: async () => (await import('./webp/webp-reader.ts')).createWebpReader,
  avif: async () => (await import('./avif/avif-reader.ts')).createAvifReader,
  jpeg: async () => (await import('./jpeg/jpeg-reader.ts')).createJpegReader,
  jp2: async () => (await import('./jp2/jp2-reader.ts')).createJp2Reader,
  tiff: async () => (await import('./tiff/tiff-reader.ts')).createTiffReader,
  bmp: async () => (await import('./bmp/bmp-reader.ts')).createBmpReader,
  ico: async () => (await import('./ico/ico-reader.ts')).createIcoReader,
  icns: async () => (await import('./icns/icns-reader.ts')).createIcnsReader,
};
