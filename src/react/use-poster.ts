import { useMemo, useState } from 'react';
import type { PlayerInternals } from '../player/create-player.ts';
import { absoluteUrl } from '../sources/fetching/absolute-url.ts';
import { posterOptions } from '../sources/fetching/poster-options.ts';
import { requestOptions } from './request-options.ts';
import { useBaseUrl } from './use-base-url.ts';
import { useCommitEffect } from './use-commit-effect.ts';
import type { AnimatedImageViewProps } from './view-props.ts';

/** A poster, with what its view's props say of requests. */
export interface ViewPoster {
  src: string;
  fetchOptions?: RequestInit;
}

/** A component may pass the result on to its own view, as that view's `poster`. */
export function posterOf(props: AnimatedImageViewProps): ViewPoster | undefined {
  const poster: ViewPoster | undefined = typeof props.poster === 'string' ? { src: props.poster } : props.poster;
  if (!poster?.src) return;
  return { src: poster.src, fetchOptions: requestOptions(props) ?? poster.fetchOptions };
}

/** Gives the player a poster. Returns its URL while it may be requested and the canvas has not taken it over. */
export function usePoster(internals: PlayerInternals, poster: ViewPoster | undefined): string | undefined {
  const written = poster?.src;
  const base = useBaseUrl(written);
  // As text, the options compare by value.
  const options = poster && JSON.stringify(posterOptions(poster.src, poster.fetchOptions));
  const given = useMemo(() => {
    if (written && options) return { internals, src: absoluteUrl(written, base), fetchOptions: JSON.parse(options) };
  }, [internals, written, base, options]);

  // A player learns of new `fetchOptions` only as a render is committed, so a poster that came with them waits for that.
  // The second render is before the browser paints.
  const [committed, setCommitted] = useState<typeof given>();
  useCommitEffect(() => setCommitted(given), [given]);
  const request = committed === given ? given : undefined;

  // Only the canvas follows `object-fit`, so it takes a poster over.
  const [drawn, setDrawn] = useState<string>();
  useCommitEffect(() => {
    if (!request) return;
    const { internals, src, fetchOptions } = request;
    internals.setPoster({ src, fetchOptions, onSeen: () => setDrawn(src) });
    return () => internals.setPoster(undefined);
  }, [request]);
  return request?.src === drawn ? undefined : request?.src;
}
