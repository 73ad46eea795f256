import type { RefObject } from 'react';
import { isPlayer, NOT_A_PLAYER } from '../player/create-player.ts';
import type { EngineOptions } from '../player/options.ts';
import type { Player } from '../player/types.ts';
import { requestOptions } from './request-options.ts';
import { useCandidate } from './src-set/use-candidate.ts';
import { useOwnPlayer } from './use-player.ts';
import type { AnimatedImageViewProps, SourceProps } from './view-props.ts';
import { warnOfDroppedProps } from './development-warnings.ts';

declare const process: { env: { NODE_ENV?: string } };

/** The props that are left for the element. */
export type ElementProps = Omit<AnimatedImageViewProps, keyof SourceProps | 'player'>;

// prettier-ignore
const OPTION_NAMES: readonly string[] = [
  'autoPlay', 'autoPlayLimit', 'defaultFrame', 'loopCount', 'playbackRate', 'direction', 'segment', 'skipFrames',
  'sync', 'scale', 'pauseWhen', 'buffer', 'maxBufferBytes', 'fetchOptions', 'loading', 'playing', 'frame',
  'priority', 'flashGuard', 'onLoad', 'onProgress', 'onError', 'onPlayingChange', 'onFrameChange', 'onLoop', 'onEnd',
] satisfies (keyof SourceProps)[];

/**
 * Gives the caller's player, or one made from `src` and the options, and the props that are left.
 * `ref` is the component's element, and `seekable` says whether it has controls.
 */
export function useViewPlayer(
  props: AnimatedImageViewProps,
  ref: RefObject<HTMLElement | null>,
  seekable: boolean,
): [Player, ElementProps] {
  const { player, src, srcSet, sizes, crossOrigin, referrerPolicy, fetchPriority, ...others } = props;
  const entries = Object.entries(others);
  const options: EngineOptions = Object.fromEntries(entries.filter(([name]) => OPTION_NAMES.includes(name)));
  const rest = Object.fromEntries(entries.filter(([name]) => !OPTION_NAMES.includes(name))) as ElementProps;
  const given = isPlayer(player) ? player : undefined;

  try {
    // An app's bundler fills this in, and drops the warning from a production build.
    if (process.env.NODE_ENV !== 'production' && given) {
      warnOfDroppedProps(given, { src, srcSet, sizes, crossOrigin, referrerPolicy, fetchPriority, ...options });
    }
  } catch {
    // A page without a bundler has no `process`.
  }

  const candidate = useCandidate(props, ref);
  if (candidate.density) options.scale = candidate.density * (options.scale ?? 1);
  if (props.playOnHover) options.autoPlay ??= false;
  options.fetchOptions = requestOptions(props);
  options.seekable = seekable;

  const own = useOwnPlayer(
    player ? undefined : candidate.src,
    given ? {} : options,
    player && !given ? NOT_A_PLAYER : undefined,
  );
  return [given ?? own, rest];
}
