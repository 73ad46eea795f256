import { isLoaded, type PlayerForViews } from '../player/for-views.ts';
import type { PlayerState, PlayerStatus } from '../player/types.ts';
import type { ImageAttributes } from '../sources/animation/animation.ts';
import type { SourceSize } from './layout/image-style.ts';

/** All that a view's markup follows from. A new frame does not change it. */
export interface Look {
  status: PlayerStatus;
  /** Whether it has a picture of its source. */
  isLoaded: boolean;
  isPlaying: boolean;
  size: SourceSize;
  /** Set while an `<img>` stands in the canvas's place: on an error, or while a fallback plays. */
  image?: Partial<ImageAttributes> & { srcSet?: string };
}

export function lookOf(player: PlayerForViews, state: PlayerState): Look {
  const { status, playing, width, height, scale } = state;
  return {
    status,
    isLoaded: isLoaded(status),
    isPlaying: playing && isLoaded(status),
    size: { width, height, scale },
    image: imageOf(player, state),
  };
}

function imageOf(player: PlayerForViews, { status, playing, duration, scale }: PlayerState): Look['image'] {
  if (status === 'error') return {};
  // A fallback that does not move has no need of the canvas, which only holds one still.
  const showsFallback = status === 'fallback' && (playing || duration === 0);
  const fallback = showsFallback ? player.getFallback() : undefined;
  if (!fallback) return;
  // Only a descriptor gives an <img> a density, and `src` beside it would count as 1x.
  const { src, ...request } = fallback;
  return scale === 1 ? { ...request, src } : { ...request, srcSet: `${src} ${scale}x` };
}
