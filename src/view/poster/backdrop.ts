// Shows the poster, or with `priority` the file, as the canvas's background. That needs no script, and unlike what is
// drawn on a canvas, it counts as the page's largest paint.
import { sameValue } from '../../base/same-value.ts';
import type { PlayerForViews } from '../../player/for-views.ts';
import type { Loading } from '../../player/options.ts';
import type { ImageAttributes } from '../../sources/animation/animation.ts';
import { imageAttributesFor } from '../../sources/fetching/image-attributes.ts';
import { posterOptions } from '../../sources/fetching/poster-options.ts';
import type { Style } from '../layout/image-style.ts';
import { urlOf } from '../../sources/url-of.ts';
import type { PosterRequest } from './poster.ts';

export interface BackdropProps {
  poster?: PosterRequest;
  loading?: Loading;
  /** The caller's own. */
  style?: { objectFit?: string; background?: unknown };
  isServerMarkup: boolean;
}

export interface Backdrop {
  /** For the canvas. */
  style?: Style;
  /** For a server's markup: the browser finds an `<img>` before it has any styles, and shows it where scripts are off. */
  image?: ImageAttributes & { loading?: 'lazy'; style: Style };
  /** A stylesheet to go with that. */
  css?: string;
}

/** A server cannot know the user's wish. Without this rule, as under a strict policy, a file that may move is hidden. */
const IF_MOTION_IS_WELCOME =
  '@media (prefers-reduced-motion:no-preference){canvas{--_aik-size:var(--_aik-fit);--_aik-opacity:1}}';

/** The URL that the browser may show, and animate, while there is no picture of ours. */
export function priorityUrl(player: PlayerForViews, isServerMarkup: boolean): string | undefined {
  const { priority, loading, frame, fetchOptions } = player.getOptions();
  // A background cannot wait, hold a frame, or follow any restriction of `fetchOptions`.
  if (!priority || loading === 'lazy' || frame !== undefined) return;
  const isRestricted = !sameValue({ ...fetchOptions, priority: undefined }, {});
  if (isRestricted || !player.isAboutToPlay(isServerMarkup)) return;
  return urlOf(player.getSource(isServerMarkup));
}

/** `src` is the URL of the poster if there is one, and otherwise that of the file. */
export function backdropOf(player: PlayerForViews, src: string, props: BackdropProps): Backdrop {
  const { poster, style, isServerMarkup } = props;
  const { fetchOptions, loading = props.loading } = player.getOptions();
  const request = imageAttributesFor(src, posterOptions(src, fetchOptions, poster?.fetchOptions));
  // Only our script can then fetch it.
  if (!request) return {};

  const isLazy = loading === 'lazy';
  const mayMove = isServerMarkup && !poster;
  // A background can neither wait nor keep cookies or a referrer back, and the caller's own comes first.
  const isRestricted = isLazy || !!request.crossOrigin || !!request.referrerPolicy;
  const background = isRestricted || style?.background ? undefined : backgroundOf(src, style?.objectFit, mayMove);
  if (!isServerMarkup) return { style: background };

  const imageStyle = { display: 'block', opacity: mayMove ? 'var(--_aik-opacity,0)' : 1 };
  return {
    style: background,
    image: { ...request, loading: isLazy ? 'lazy' : undefined, style: imageStyle },
    css: mayMove ? IF_MOTION_IS_WELCOME : undefined,
  };
}

function backgroundOf(src: string, objectFit: string | undefined, mayMove: boolean): Style {
  // What a stylesheet says of `object-fit` cannot be known here, and is most often `cover`.
  const fit = objectFit === 'contain' ? 'contain' : 'cover';
  return {
    '--_aik-fit': fit,
    backgroundImage: `url(${JSON.stringify(src)})`,
    backgroundSize: mayMove ? 'var(--_aik-size,0 0)' : fit,
    backgroundPosition: 'center',
    backgroundRepeat: 'no-repeat',
    backgroundOrigin: 'content-box',
    backgroundClip: 'content-box',
  };
}
