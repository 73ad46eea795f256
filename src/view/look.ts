import { isLoaded, type PlayerForViews } from '../player/for-views.ts';
import type { PlayerState, PlayerStatus } from '../player/types.ts';
import type { ImageAttributes } from '../sources/animation/animation.ts';
import type { SourceSize } from './layout/image-style.ts';

export type ShownImage = Partial<ImageAttributes> & { srcSet?: string };

/** All that a view's markup follows from. A new frame does not change it. */
export interface Look {
  status: PlayerStatus;
  /** Whether it has a picture of its source. */
  isLoaded: boolean;
  isPlaying: boolean;
  isNative?: boolean;
  size: SourceSize;
  /** Set while an `<img>` stands in the canvas's place: in a native view, on an error, or while a fallback plays. */
  image?: ShownImage;
}

/** The parts of a state that a look follows from. `durations` stands for the source. */
const CAUSES = ['status', 'playing', 'isNative', 'width', 'height', 'scale', 'durations'] as const;

/** Gives the look of each state. Working it out and comparing it at every frame would slow a page of many sprites. */
export function lookSelector(player: PlayerForViews): (state: PlayerState) => Look {
  let last: { state: PlayerState; look: Look } | undefined;
  return (state) => {
    if (!last || CAUSES.some((key) => state[key] !== last!.state[key])) last = { state, look: lookOf(player, state) };
    return last.look;
  };
}

export function lookOf(player: PlayerForViews, state: PlayerState): Look {
  const { status, playing, isNative, width, height, scale } = state;
  return {
    status,
    isLoaded: isLoaded(status),
    isPlaying: playing && isLoaded(status),
    isNative,
    size: { width, height, scale },
    image: imageOf(player, state),
  };
}

function imageOf(player: PlayerForViews, { status, playing, duration, scale, isNative }: PlayerState): Look['image'] {
  if (isNative || status === 'error') return {};
  // A fallback that does not move has no need of the canvas, which only holds one still.
  const showsFallback = status === 'fallback' && (playing || duration === 0);
  const fallback = showsFallback ? player.getFallback() : undefined;
  return fallback && atScale(fallback, scale);
}

/** Only a descriptor gives an `<img>` a density, and `src` beside it would count as 1x. */
export function atScale({ src, ...request }: ImageAttributes, scale: number): ShownImage {
  return scale === 1 ? { ...request, src } : { ...request, srcSet: `${src.replace(/ /g, '%20')} ${scale}x` };
}
