import { useMemo, useState, useSyncExternalStore } from 'react';
import type { PlayerForViews } from '../player/for-views.ts';
import { absoluteUrl } from '../sources/fetching/absolute-url.ts';
import { posterOptions } from '../sources/fetching/poster-options.ts';
import { backdropOf, priorityUrl, type Backdrop, type BackdropProps } from '../view/poster/backdrop.ts';
import { showPoster, type PosterRequest } from '../view/poster/poster.ts';
import { useBaseUrl } from './use-base-url.ts';
import { useCommitEffect } from './use-commit-effect.ts';
import { subscribeToNothing } from './use-server-markup.ts';

/** What the browser shows until the canvas has a picture. */
export function useBackdrop(player: PlayerForViews, isLoaded: boolean, props: BackdropProps): Backdrop {
  const { poster, isServerMarkup } = props;
  const getFileUrl = (): string | undefined => priorityUrl(player, isServerMarkup);
  // A view that plays is spared the question at every frame.
  const fileUrl = useSyncExternalStore(isLoaded ? subscribeToNothing : player.subscribe, getFileUrl, getFileUrl);
  const resolvedUrl = usePoster(player, poster);

  // A server's markup has the URL as it was written.
  const posterUrl = isServerMarkup ? poster?.src : resolvedUrl;
  const src = poster ? posterUrl : fileUrl;
  return src && !isLoaded ? backdropOf(player, src, props) : {};
}

/** Gives the player a poster. Returns its URL while it may be requested and the canvas has not taken it over. */
function usePoster(player: PlayerForViews, poster: PosterRequest | undefined): string | undefined {
  const written = poster?.src;
  const base = useBaseUrl(written);
  // As text, the options compare by value.
  const options = poster && JSON.stringify(posterOptions(poster.src, poster.fetchOptions));
  const given = useMemo(() => {
    if (written && options) return { player, src: absoluteUrl(written, base), fetchOptions: JSON.parse(options) };
  }, [player, written, base, options]);

  // A player learns of new `fetchOptions` only as a render is committed, so a poster that came with them waits for that.
  // The second render is before the browser paints.
  const [committed, setCommitted] = useState<typeof given>();
  useCommitEffect(() => setCommitted(given), [given]);
  const request = committed === given ? given : undefined;

  // Only the canvas follows `object-fit`, so it takes a poster over.
  const [drawn, setDrawn] = useState<string>();
  useCommitEffect(() => request && showPoster(request.player, request, () => setDrawn(request.src)), [request]);
  return request?.src === drawn ? undefined : request?.src;
}
