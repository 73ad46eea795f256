import { useMemo, useState } from 'react';
import type { PlayerInternals } from '../player/create-player.ts';
import { absoluteUrl } from '../sources/parts/absolute-url.ts';
import { useBaseUrl } from './use-base-url.ts';
import { useCommitEffect } from './use-commit-effect.ts';

/** Gives the player a poster. Returns its URL while it may be requested and the canvas has not taken it over. */
export function usePoster(internals: PlayerInternals, poster: string | undefined): string | undefined {
  const base = useBaseUrl(poster);
  const given = useMemo(() => ({ internals, src: poster && absoluteUrl(poster, base) }), [internals, poster, base]);
  // A player learns of new `fetchOptions` only as a render is committed, so a poster that came with them waits for that.
  // The second render is before the browser paints.
  const [committed, setCommitted] = useState<typeof given>();
  useCommitEffect(() => {
    if (given.src) setCommitted(given);
  }, [given]);
  const src = committed === given ? given.src : undefined;

  // Only the canvas follows `object-fit`, so it takes a poster over.
  const [drawn, setDrawn] = useState<string>();
  useCommitEffect(() => {
    if (!src) return;
    internals.setPoster({ src, onSeen: () => setDrawn(src) });
    return () => internals.setPoster(undefined);
  }, [internals, src]);
  return src === drawn ? undefined : src;
}
