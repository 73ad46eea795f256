import { checkDuration, checkFile } from '../still/still-image.ts';
import type { FrameSequence } from './frame-sequence.ts';

/** Throws for a caller's mistake. `frameSequence` itself must not, since it is called while rendering. */
export function checkSequence({ images, duration }: FrameSequence, { integrity }: RequestInit = {}): void {
  if (!images?.length) throw new TypeError('frameSequence takes a list of images, one a frame, and at least one.');
  images.forEach((image, index) => checkFile(image, `Image ${index}`));
  checkDuration(duration, images.length);

  // A file passes if it has any one of the hashes.
  const urls = new Set(images.filter((image) => typeof image === 'string'));
  if (integrity?.match(/\S+/g)?.length === 1 && urls.size > 1) {
    throw new TypeError(`integrity has one hash for ${urls.size} files. List the hash of each, with spaces between.`);
  }
}
