import { useSyncExternalStore, type CSSProperties, type ReactNode } from 'react';
import { internalsOf } from '../player/create-player.ts';
import type { Loading } from '../player/options.ts';
import type { Player } from '../player/types.ts';
import { imageAttributesFor } from '../sources/fetching/image-attributes.ts';
import { posterOptions } from '../sources/fetching/poster-options.ts';
import type { SizeProps } from '../view/layout/image-style.ts';
import { subscribeToNothing } from './layout/use-canvas-layout.ts';
import { usePoster, type ViewPoster } from './use-poster.ts';

interface BackdropProps extends SizeProps {
  poster: ViewPoster | undefined;
  loading: Loading | undefined;
  /** The caller's own. */
  style: CSSProperties | undefined;
  /** Whether the canvas has a frame. */
  isLoaded: boolean;
  isServerMarkup: boolean;
}

interface Backdrop {
  style?: CSSProperties;
  children?: ReactNode;
}

/** A server cannot know the user's wish. Without this rule, as under a strict policy, a file that may move is hidden. */
const IF_MOTION_IS_WELCOME =
  '@media (prefers-reduced-motion:no-preference){canvas{--_aik-size:var(--_aik-fit);--_aik-opacity:1}}';

/**
 * Shows the poster, or with `priority` the file, as the canvas's background. That needs no script, and unlike what is drawn
 * on a canvas, it counts as the page's largest paint.
 */
export function useBackdrop(
  player: Player,
  { poster, loading, style, isLoaded, isServerMarkup, ...size }: BackdropProps,
): Backdrop {
  const internals = internalsOf(player);
  const getEarlyUrl = (): string | undefined => internals.earlyUrl(isServerMarkup);
  // A view that plays is spared the question at every frame.
  const earlyUrl = useSyncExternalStore(isLoaded ? subscribeToNothing : player.subscribe, getEarlyUrl, getEarlyUrl);
  const posterUrl = usePoster(internals, poster);

  // A server's markup has the URL as it was written.
  const posterSrc = isServerMarkup ? poster?.src : posterUrl;
  const src = poster ? posterSrc : earlyUrl;
  if (!src || isLoaded) return {};
  const request = imageAttributesFor(src, posterOptions(src, internals.options.fetchOptions, poster?.fetchOptions));
  // Only our script can then fetch it.
  if (!request) return {};
  const isLazy = (internals.options.loading ?? loading) === 'lazy';
  const mayMove = isServerMarkup && !poster;
  // What a stylesheet says of `object-fit` cannot be known here, and is most often `cover`.
  const fit = style?.objectFit === 'contain' ? 'contain' : 'cover';
  const background = {
    '--_aik-fit': fit,
    backgroundImage: `url(${JSON.stringify(src)})`,
    backgroundSize: mayMove ? 'var(--_aik-size,0 0)' : fit,
    backgroundPosition: 'center',
    backgroundRepeat: 'no-repeat',
    backgroundOrigin: 'content-box',
    backgroundClip: 'content-box',
  };
  // The browser finds an <img> before it has any styles, and shows it in the canvas's place where scripts are off.
  const imageStyle = { display: 'block', opacity: mayMove ? 'var(--_aik-opacity,0)' : 1 };
  const children = isServerMarkup && (
    <>
      {mayMove && <style>{IF_MOTION_IS_WELCOME}</style>}
      <img alt="" {...request} loading={isLazy ? 'lazy' : undefined} {...size} style={imageStyle} />
    </>
  );
  // A background can neither wait nor keep cookies or a referrer back, and React warns where it meets the shorthand.
  const isRestricted = isLazy || !!request.crossOrigin || !!request.referrerPolicy;
  return { style: isRestricted || style?.background ? undefined : background, children };
}
