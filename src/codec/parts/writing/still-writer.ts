import type { ImageMetadata } from '../../../base/image-types.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { uprightExif } from '../metadata/exif.ts';
import type { FormatWriter, WriterFrame } from './format-writer.ts';

/** The writer of a format that holds one picture. Nothing is written until it is known that no other follows. */
export function stillWriter(
  name: string,
  maxSide: number,
  encode: (frame: WriterFrame) => void | Promise<void>,
): FormatWriter {
  let picture: WriterFrame | undefined;
  return {
    add(frame) {
      if (picture)
        throw new RangeError(`A ${name} holds one picture. Give one frame, or write GIF, PNG, WebP or TIFF.`);
      checkSide(name, maxSide, frame);
      picture = frame;
    },
    finish: () => encode(picture!),
  };
}

export function checkSide(name: string, maxSide: number, { width, height }: Pixels): void {
  if (Math.max(width, height) <= maxSide) return;
  throw new RangeError(
    `${name} pictures are at most ${maxSide} pixels a side, not ${width}×${height}. Resize it first.`,
  );
}

/** Metadata as bytes, without an orientation, which would be untrue of upright pixels. */
export function metadataBytes({ comment, icc, exif, xmp }: ImageMetadata = {}): {
  [Name in keyof ImageMetadata]: Uint8Array;
} {
  const text = (value?: string) => (value ? new TextEncoder().encode(value) : undefined);
  return {
    comment: text(comment),
    icc: icc?.length ? icc : undefined,
    exif: exif?.length ? uprightExif(exif) : undefined,
    xmp: text(xmp),
  };
}
