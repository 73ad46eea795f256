import { ImageError } from './image-error.ts';

/** The error for a damaged file. `cause` is a sentence without its full stop. */
export function corrupt(cause: string): ImageError {
  return new ImageError('corrupt', `${cause}. The file is damaged: download or export it again.`);
}

/** The error for a valid file that uses something we lack. */
export function unsupported(cause: string): ImageError {
  return new ImageError('unsupported', `${cause}. Convert the file to GIF, PNG or WebP.`);
}
