import type { ImageError } from '../../base/image-error.ts';

/** Gives a part of the file, or less of it at the file's end. */
export type ReadBytes = (start: number, end: number) => Promise<Uint8Array>;

/** A file, for the few things in it that the demuxer does not tell. */
export interface FileBytes {
  read: ReadBytes;
  /** Set if a failed download has ended it early. */
  readonly failure?: ImageError;
}
