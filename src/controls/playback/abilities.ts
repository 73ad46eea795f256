import type { PlayerState } from '../../player/types.ts';

export function isStill({ status, complete, frameCount, duration }: PlayerState): boolean {
  // A fallback has only its first frame too, but unless that lasts no time, the browser may play the rest.
  if (status === 'fallback') return duration === 0;
  return status === 'ready' && complete && frameCount === 1;
}

/** Also true before loading, which `play` may be what starts. */
export const canPlay = (state: PlayerState): boolean => state.status !== 'error' && !isStill(state);

export const canSeek = ({ status, segmentFrames }: PlayerState): boolean =>
  status === 'ready' && segmentFrames.length > 1;
