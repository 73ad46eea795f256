import { settings } from '../../base/settings.ts';
import type { Picture } from '../../sources/animation/animation.ts';
import { bitmapPicture } from '../../sources/animation/picture.ts';
import { loadImage } from '../../sources/still/load-image.ts';

/** Loads a poster whose request no `<img>` can make. */
export async function fetchPoster(src: string, fetchOptions: RequestInit, signal: AbortSignal): Promise<Picture> {
  return bitmapPicture(await loadImage(src, { signal, fetchOptions, limits: settings.limits }));
}
