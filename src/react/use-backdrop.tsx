import { useState, useSyncExternalStore, type CSSProperties, type ReactNode } from 'react';
import { internalsOf } from '../player/create-player.ts';
import type { Player } from '../player/types.ts';
import type { SizeProps } from './layout/image-style.ts';
import { subscribeToNothing } from './layout/use-canvas-layout.ts';
import { useCommitEffect } from './use-commit-effect.ts';

interface BackdropProps extends SizeProps {
  poster: string | undefined;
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
  { poster, style, isLoaded, isServerMarkup, ...size }: BackdropProps,
): Backdrop {
  const internals = internalsOf(player);
  const getEarlyUrl = (): string | undefined => internals.earlyUrl(isServerMarkup);
  // A view that plays is spared the question at every frame.
  const earlyUrl = useSyncExternalStore(isLoaded ? subscribeToNothing : player.subscribe, getEarlyUrl, getEarlyUrl);
  // Only the canvas follows `object-fit`, so it takes a poster over.
  const [drawnPoster, setDrawnPoster] = useState<string>();
  useCommitEffect(() => {
    if (!poster) return;
    internals.setPoster({ src: poster, onSeen: () => setDrawnPoster(poster) });
    return () => internals.setPoster(undefined);
  }, [internals, poster]);

  const src = poster || earlyUrl;
  if (!src || src === drawnPoster || isLoaded) return {};
  const loading = internals.options.loading === 'lazy' ? 'lazy' : undefined;
  const referrerPolicy = internals.options.fetchOptions?.referrerPolicy;
  const mayMove = isServerMarkup && !poster;
  // What a stylesheet says of `object-fit` cannot be known here, and is most often `cover`.
  const fit = style?.objectFit === 'contain' ? 'contain' : 'cover';
  const background = {
    '--_aik-fit': fit,
    backgroundImage: `url(${JSON.stringify(String(src))})`,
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
      <img alt="" {...{ src, loading, referrerPolicy }} {...size} style={imageStyle} />
    </>
  );
  // A background can neither wait nor keep a referrer back, and React warns where it meets the shorthand.
  return { style: loading || referrerPolicy || style?.background ? undefined : background, children };
}
