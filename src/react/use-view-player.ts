import type { RefObject } from 'react';
import { BOOLEAN, findMistake, OBJECT, POSITIVE, STRING, type Rule } from '../base/options/rules.ts';
import { isPlayer, NOT_A_PLAYER } from '../player/create-player.ts';
import { LOADING, OPTION_RULES, type EngineOptions } from '../player/options.ts';
import type { Player } from '../player/types.ts';
import { requestOptions } from './request-options.ts';
import { useCandidate } from './src-set/use-candidate.ts';
import { useOwnPlayer } from './use-player.ts';
import { posterOf, type ViewPoster } from './use-poster.ts';
import type { AnimatedImageViewProps, SourceProps } from './view-props.ts';
import { warnOfDroppedProps } from './development-warnings.ts';

declare const process: { env: { NODE_ENV?: string } };

/** The props that are left for the view and its element. */
export type ElementProps = Omit<AnimatedImageViewProps, keyof SourceProps | 'player' | 'poster'> &
  Pick<SourceProps, 'loading'> & { poster?: ViewPoster };

const OPTION_NAMES = /* @__PURE__ */ Object.keys(OPTION_RULES);

/** `false` is what `hasPoster && url` gives. */
function isPoster(value: unknown): boolean {
  return value === false || typeof (Object(value).src ?? value) === 'string';
}

/** The props that the player does not check. */
const VIEW_RULES: Record<string, Rule> = {
  srcSet: STRING,
  sizes: STRING,
  crossOrigin: STRING,
  referrerPolicy: STRING,
  fetchPriority: STRING,
  // These two are merged with other props before the player sees them.
  fetchOptions: OBJECT,
  scale: POSITIVE,
  // A player that was given never sees it as an option.
  loading: LOADING,
  playOnHover: BOOLEAN,
  poster: [isPoster, 'a URL, or an object with one as its src'],
};

/**
 * Gives the caller's player, or one made from `src` and the options, and the props that are left.
 * `ref` is the component's element. A component with controls is `seekable`, and may have found a `mistake` of its own.
 */
export function useViewPlayer(
  props: AnimatedImageViewProps,
  ref: RefObject<HTMLElement | null>,
  { seekable, mistake: ownMistake }: { seekable: boolean; mistake?: Error },
): [Player, ElementProps] {
  const { player, src, srcSet, sizes, crossOrigin, referrerPolicy, fetchPriority, loading, ...others } = props;
  const entries = Object.entries(others);
  const options: EngineOptions = Object.fromEntries(entries.filter(([name]) => OPTION_NAMES.includes(name)));
  const rest = Object.fromEntries(entries.filter(([name]) => !OPTION_NAMES.includes(name))) as ElementProps;
  const given = isPlayer(player) ? player : undefined;
  const mistake = player && !given ? new TypeError(NOT_A_PLAYER) : (ownMistake ?? findMistake(props, VIEW_RULES));

  try {
    // An app's bundler fills this in, and drops the warning from a production build.
    if (process.env.NODE_ENV !== 'production' && given) {
      const { fetchOptions, ...playerOptions } = options;
      // A poster's request follows these.
      const ofRequests = props.poster ? {} : { crossOrigin, referrerPolicy, fetchOptions };
      warnOfDroppedProps(given, { src, srcSet, sizes, fetchPriority, ...ofRequests, ...playerOptions });
    }
  } catch {
    // A page without a bundler has no `process`.
  }

  const candidate = useCandidate(props, ref);
  if (candidate.density) options.scale = candidate.density * (options.scale ?? 1);
  if (props.playOnHover) options.autoPlay ??= false;
  options.fetchOptions = requestOptions(props);
  options.loading = loading;
  options.seekable = seekable;

  const own = useOwnPlayer(player ? undefined : candidate.src, given ? { onError: options.onError } : options, mistake);
  // The error is this view's alone, so a player that it was given is left as it is.
  if (mistake) return [own, { ...rest, poster: undefined, playOnHover: undefined }];
  return [given ?? own, { ...rest, loading, poster: posterOf(props) }];
}
