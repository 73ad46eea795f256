import type { ImageMetadata } from '../../../base/image-types.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { chunkParts, extendedHeader, HAS_EXIF, HAS_ICC, HAS_XMP, joinFile } from './webp-chunks.ts';

export const MAX_DURATION = 2 ** 24 - 1;
export const MAX_LOOP_COUNT = 2 ** 16 - 1;

/** Puts the header and the metadata round the chunks of a picture or an animation. WebP has no place for a comment. */
export function extendedFile(
  size: Size,
  flags: number,
  body: Uint8Array[],
  { icc, exif, xmp }: { [Name in keyof ImageMetadata]?: Uint8Array },
): Uint8Array<ArrayBuffer> {
  const metadataFlags = (icc?.length ? HAS_ICC : 0) | (exif?.length ? HAS_EXIF : 0) | (xmp?.length ? HAS_XMP : 0);
  const optional = (type: string, data?: Uint8Array) => (data?.length ? chunkParts(type, data) : []);
  return joinFile([
    ...extendedHeader(size, flags | metadataFlags),
    ...optional('ICCP', icc),
    ...body,
    ...optional('EXIF', exif),
    ...optional('XMP ', xmp),
  ]);
}
