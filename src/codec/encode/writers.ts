import type { WriterTable } from '../parts/writing/format-writer.ts';

/** The table of writers. Each is loaded only when it is asked for. */
export const WRITERS: Required<WriterTable> = {
  gif: async () => (await import('../formats/gif/gif-writer.ts')).createGifWriter,
  png: async () => (await import('../formats/png/png-writer.ts')).createPngWriter,
  webp: async () => (await import('../formats/webp/webp-writer.ts')).createWebpWriter,
  jpeg: async () => (await import('../formats/jpeg/jpeg-writer.ts')).createJpegWriter,
  jp2: async () => (await import('../formats/jp2/jp2-writer.ts')).createJp2Writer,
  tiff: async () => (await import('../formats/tiff/tiff-writer.ts')).createTiffWriter,
  bmp: async () => (await import('../formats/bmp/bmp-writer.ts')).createBmpWriter,
  ico: async () => (await import('../formats/ico/ico-writer.ts')).createIcoWriter,
  icns: async () => (await import('../formats/icns/icns-writer.ts')).createIcnsWriter,
};
