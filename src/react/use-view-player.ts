import type { EngineOptions } from '../player/options.ts';
import type { Player } from '../player/types.ts';
import { useCandidate } from './src-set.ts';
import { useOwnPlayer } from './use-player.ts';
import type { AnimatedImageViewProps, SourceProps } from './view-props.ts';

type OptionName = Exclude<keyof SourceProps, 'src' | 'srcSet'>;

/** The props that are left for the element. */
export type ElementProps = Omit<AnimatedImageViewProps, keyof SourceProps | 'player'>;

// prettier-ignore
const OPTION_NAMES: readonly string[] = [
  'autoPlay', 'autoPlayLimit', 'defaultFrame', 'loopCount', 'playbackRate', 'direction', 'segment', 'skipFrames',
  'sync', 'scale', 'pauseWhen', 'buffer', 'maxBufferBytes', 'fetchOptions', 'loading', 'playing', 'frame',
  'onLoad', 'onProgress', 'onError', 'onPlayingChange', 'onFrameChange', 'onLoop', 'onEnd',
] satisfies OptionName[];

/** Gives the caller's player, or one made from `src` and the options, and the props that are left. */
export function useViewPlayer(props: AnimatedImageViewProps, seekable = true): [Player, ElementProps] {
  const { player, src, srcSet, ...others } = props;
  const entries = Object.entries(others);
  const options: EngineOptions = Object.fromEntries(entries.filter(([name]) => OPTION_NAMES.includes(name)));
  const rest = Object.fromEntries(entries.filter(([name]) => !OPTION_NAMES.includes(name))) as ElementProps;

  const candidate = useCandidate(src, srcSet);
  if (candidate.density) options.scale = candidate.density * (options.scale ?? 1);
  if (props.playOnHover) options.autoPlay ??= false;
  const own = useOwnPlayer(player ? undefined : candidate.src, player ? {} : { ...options, seekable });
  return [player ?? own, rest];
}
