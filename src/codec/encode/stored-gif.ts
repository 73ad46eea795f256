import { LazyImage } from '../decode/lazy-image.ts';
import type { OpenedImage } from '../decode/opened-image.ts';

/** Gives a GIF's bytes once all are in, and how many of its frames are used. */
export type LoadStoredGif = () => Promise<{ bytes: Uint8Array; frameCount: number; loopCount: number }>;

/** Undefined unless the source is an opened GIF. */
export function storedGifOf(source: object): LoadStoredGif | undefined {
  const image = source as OpenedImage;
  if (!LazyImage.fileOf(source) || image.format !== 'gif') return undefined;
  return async () => {
    await image.completed;
    return { bytes: LazyImage.fileOf(image)!, frameCount: image.frameCount, loopCount: image.loopCount };
  };
}
