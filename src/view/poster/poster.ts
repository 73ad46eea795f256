import type { Placeholder, PlayerForViews } from '../../player/for-views.ts';
import type { Picture } from '../../sources/animation/animation.ts';
import { imageAttributesFor } from '../../sources/fetching/image-attributes.ts';
import { loadImageElement } from '../../sources/still/image-element.ts';
import { posterOptions } from '../../sources/fetching/poster-options.ts';

/** A poster, with what its view's props say of requests. A player that the view was given does not know that. */
export interface PosterRequest {
  src: string;
  fetchOptions?: RequestInit;
}

/** How many milliseconds after it has loaded a poster has surely been on screen. */
const PAINT_TIME = 100;

/**
 * Has a player show a poster until its first frame is ready. `onSeen` is called once the canvases have shown it for a
 * moment. Returns the function that takes it away.
 */
export function showPoster(
  player: PlayerForViews,
  { src, fetchOptions }: PosterRequest,
  onSeen: () => void,
): () => void {
  const lifetime = new AbortController();
  let hasStarted = false;
  const poster: Placeholder & { picture: Picture | undefined } = {
    picture: undefined,
    load(playerOptions, onLoad) {
      if (hasStarted) return;
      hasStarted = true;
      void loadPoster(src, posterOptions(src, playerOptions, fetchOptions), lifetime.signal).then((picture) => {
        if (lifetime.signal.aborted) return picture?.close();
        poster.picture = picture;
        onLoad();
        if (picture) setTimeout(onSeen, PAINT_TIME);
      });
    },
  };
  player.setPlaceholder(poster);
  return () => {
    lifetime.abort();
    poster.picture?.close();
    player.setPlaceholder(undefined);
  };
}

/** Through an `<img>`, unless that cannot be held to the options. A poster that fails is left out. */
async function loadPoster(src: string, fetchOptions: RequestInit, signal: AbortSignal): Promise<Picture | undefined> {
  const attributes = imageAttributesFor(src, fetchOptions);
  if (attributes) return loadImageElement(attributes);
  return import('./fetch-poster.ts')
    .then(({ fetchPoster }) => fetchPoster(src, fetchOptions, signal))
    .catch(() => undefined);
}
