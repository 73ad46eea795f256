import type { WriterTable } from './format-writer.ts';

/** The table of writers. Each is loaded only when it is asked for. */
export const WRITERS: Required<WriterTable> = {
  gif: async () => (await import('../gif/gif-writer.ts')).createGifWriter,
  png: async () => (await import('../png/png-writer.ts')).createPngWriter,
  webp: async () => (await import('../webp/webp-writer.ts')).createWebpWriter,
  jpeg: async () => (await import('../jpeg/jpeg-writer.ts')).createJpegWriter,
  jp2: async () => (await import('../jp2/jp2-writer.ts')).createJp2Writer,
  tiff: async () => (await import('../tiff/tiff-writer.ts')).createTiffWriter,
  bmp: async () => (await import('../bmp/bmp-writer.ts')).createBmpWriter,
  ico: async () => (await import('../ico/ico-writer.ts')).createIcoWriter,
  icns: async () => (await import('../icns/icns-writer.ts')).createIcnsWriter,
};
