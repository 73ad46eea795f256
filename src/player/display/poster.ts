import { loadCode } from '../../base/load-code.ts';
import type { Picture } from '../../sources/animation/animation.ts';
import { imageAttributesFor } from '../../sources/fetching/image-attributes.ts';
import { loadImageElement } from '../../sources/still/image-element.ts';
import { bitmapPicture } from '../../sources/animation/picture.ts';
import { posterOptions } from '../../sources/fetching/poster-options.ts';
import { settings } from '../../base/settings.ts';

export interface PosterRequest {
  src: string;
  /** Its view's own, which a player that the view was given does not have. */
  fetchOptions?: RequestInit;
  /** Called once the canvases have shown it for a moment. */
  onSeen?(): void;
}

/** How many milliseconds after it has loaded a poster has surely been on screen. */
const PAINT_TIME = 100;

/** A caller's picture, shown until the first frame is ready. It is fetched at once. */
export class Poster {
  readonly #lifetime = new AbortController();
  #picture: Picture | undefined;

  constructor(
    { src, fetchOptions, onSeen }: PosterRequest,
    playerOptions: RequestInit | undefined,
    onLoad: () => void,
  ) {
    const { signal } = this.#lifetime;
    void loadPoster(src, posterOptions(src, playerOptions, fetchOptions), signal).then((picture) => {
      if (signal.aborted) return picture?.close();
      this.#picture = picture;
      onLoad();
      if (picture && onSeen) setTimeout(onSeen, PAINT_TIME);
    });
  }

  get picture(): Picture | undefined {
    return this.#picture;
  }

  close(): void {
    this.#lifetime.abort();
    this.#picture?.close();
  }
}

/** Through an `<img>`, unless that cannot be held to the options. A poster that fails is left out. */
async function loadPoster(src: string, fetchOptions: RequestInit, signal: AbortSignal): Promise<Picture | undefined> {
  const attributes = imageAttributesFor(src, fetchOptions);
  if (attributes) return loadImageElement(attributes);
  return loadCode(() => import('../../sources/still/load-image.ts'))
    .then(({ loadImage }) => loadImage(src, { signal, fetchOptions, limits: settings.limits }))
    .then(bitmapPicture, () => undefined);
}
