import { startsWith } from '../../parts/metadata/stored-text.ts';
import { type Chunk, chunkAt, FILE_HEADER_BYTES, HAS_EXIF } from './webp-chunks.ts';

/** Some writers keep the start of JPEG's EXIF segment. */
const EXIF_PREFIX = 'Exif\0\0';

export function readExif(bytes: Uint8Array, { start, end }: Chunk): Uint8Array {
  const data = bytes.subarray(start, end);
  return new Uint8Array(data.subarray(startsWith(data, EXIF_PREFIX) ? EXIF_PREFIX.length : 0));
}

/** Skips ahead to the EXIF data that a WebP's header announces, which lies after all its frames. */
export class ExifSearch {
  exif: Uint8Array | undefined;
  private position = FILE_HEADER_BYTES;

  /** Gives whether the search is over, with or without a find. */
  advance(bytes: Uint8Array): boolean {
    const fileEnd = chunkAt(bytes, 0)?.end ?? Infinity;
    while (!this.exif && this.position + 8 <= fileEnd) {
      const chunk = chunkAt(bytes, this.position);
      if (!chunk) return false;
      const isFirst = this.position === FILE_HEADER_BYTES;
      if (isFirst && chunk.type !== 'VP8X') return true;
      if (chunk.end > bytes.length) return false;
      if (isFirst && !(bytes[chunk.start] & HAS_EXIF)) return true;
      if (chunk.type === 'EXIF') this.exif = readExif(bytes, chunk);
      this.position = chunk.next;
    }
    return true;
  }
}
