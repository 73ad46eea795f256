import { BOOLEAN, findMistake, OBJECT, POSITIVE, STRING, type Rule } from '../../base/options/rules.ts';
import { isPlayer, NOT_A_PLAYER } from '../../player/known-players.ts';
import { LOADING, OPTION_RULES, type EngineOptions } from '../../player/options.ts';
import type { PlayerProps } from '../../player/owned-player.ts';
import type { Player } from '../../player/types.ts';
import { nativeImage, type NativeImage } from './native-image.ts';
import type { PosterRequest } from '../poster/poster.ts';
import type { ChosenSource } from '../src-set/chosen-source.ts';
import { warnOfDroppedProps } from './development-warnings.ts';
import { requestOptions } from './request-options.ts';
import type { SourceProps, ViewProps } from './view-props.ts';

/** The props that are left for the picture and its element. A player passes its `poster` on to its own view. */
export type PictureProps<Props> = Omit<Props, keyof SourceProps | 'player' | 'poster' | 'native'> &
  Pick<SourceProps, 'loading'> & { poster?: PosterRequest; nativeImage?: NativeImage };

export interface SortedProps<Props> {
  /** The caller's player, if the view is to show that. */
  given?: Player;
  /** For the view's own player. */
  own: PlayerProps;
  /** The first bad prop that the player would not find. */
  mistake?: Error;
  rest: PictureProps<Props>;
}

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
  native: BOOLEAN,
  playOnHover: [(value) => value === !!value || typeof value === 'string', 'true, false or a CSS selector'],
  poster: [isPoster, 'a URL, or an object with one as its src'],
};

/** Sorts a view's props by who takes them. A component with controls is `seekable`, and may have found a `mistake` itself. */
export function sortProps<Props extends ViewProps>(
  props: Props,
  chosen: ChosenSource,
  component: { seekable: boolean; mistake?: Error },
): SortedProps<Props> {
  const { player, native, src, srcSet, sizes, crossOrigin, referrerPolicy, fetchPriority, ...others } = props;
  const entries = Object.entries(others);
  const options: EngineOptions = Object.fromEntries(entries.filter(([name]) => name in OPTION_RULES));
  const rest = Object.fromEntries(entries.filter(([name]) => !(name in OPTION_RULES))) as PictureProps<Props>;

  if (chosen.density) options.scale = chosen.density * (options.scale ?? 1);
  if (props.playOnHover || props.scrub) options.autoPlay ??= false;
  options.fetchOptions = requestOptions(props);
  options.seekable = component.seekable || !!props.scrub;
  rest.nativeImage = nativeImage(props, options.fetchOptions);
  options.native = !!rest.nativeImage;
  const own = player ? { options: { onError: options.onError } } : { src: chosen.src, options };

  if (isPlayer(player)) warnOfDroppedProps(player, props);
  const isWrongPlayer = !!player && !isPlayer(player);
  const mistake = isWrongPlayer ? new TypeError(NOT_A_PLAYER) : (component.mistake ?? findMistake(props, VIEW_RULES));
  // The error is this view's alone, so a player that it was given is left as it is.
  if (mistake) return { own, mistake, rest: { ...rest, poster: undefined } };
  return { given: player || undefined, own, rest: { ...rest, loading: props.loading, poster: posterOf(props) } };
}

function posterOf(props: ViewProps): PosterRequest | undefined {
  const poster: PosterRequest | undefined = typeof props.poster === 'string' ? { src: props.poster } : props.poster;
  if (!poster?.src) return;
  return { src: poster.src, fetchOptions: requestOptions(props) ?? poster.fetchOptions };
}
