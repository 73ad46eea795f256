import { forwardRef, useCallback, useImperativeHandle } from 'react';
import { internalsOf } from '../player/create-player.ts';
import type { PlayerState } from '../player/types.ts';
import { useHoverPlay } from './hover/use-hover-play.ts';
import { useCanvasLayout } from './layout/use-canvas-layout.ts';
import { useBackdrop } from './use-backdrop.tsx';
import { useCommitEffect } from './use-commit-effect.ts';
import { usePlayerState } from './use-player-state.ts';
import { useSwappedElement } from './use-swapped-element.ts';
import { useViewPlayer } from './use-view-player.ts';
import type { AnimatedImageViewProps } from './view-props.ts';

/**
 * An animated image in place of `<img>`: one canvas, with no wrapper. On an error, or while a fallback plays, an
 * `<img>` stands in its place and gets the `ref`.
 */
export const AnimatedImageView = /* @__PURE__ */ forwardRef<
  HTMLCanvasElement | HTMLImageElement,
  AnimatedImageViewProps
>(function AnimatedImageView(props, ref) {
  const { element, setElement, passFocusOn } = useSwappedElement<HTMLCanvasElement & HTMLImageElement>();
  const [player, { alt, poster, playOnHover, loading, width, height, style, ...rest }] = useViewPlayer(props, element, {
    seekable: false,
  });
  const internals = internalsOf(player);
  const selectLook = useCallback(
    ({ status, playing, width, height, scale, duration }: PlayerState) => {
      // A fallback that does not move has no need of the canvas, which only holds one still.
      const showsFallback = status === 'fallback' && (playing || duration === 0);
      const fallback = showsFallback ? internals.fallback : undefined;
      return {
        status,
        playing,
        width,
        height,
        scale,
        fallback,
      };
    },
    [internals],
  );
  const { status, playing, fallback, ...source } = usePlayerState(player, selectLook);
  const isImage = status === 'error' || !!fallback;

  // eslint-disable-next-line react-hooks/exhaustive-deps -- the element changes with `isImage`
  useImperativeHandle(ref, () => element.current!, [element, isImage]);
  useHoverPlay(internals, element, { enabled: !!playOnHover, elementKind: isImage, isControl: !!rest.onClick });
  // After the hover's effect, which may be what lets the element take the focus.
  useCommitEffect(passFocusOn, [passFocusOn, isImage]);
  const layout = useCanvasLayout(element, !isImage, source, { width, height, className: rest.className });
  const { isLayered, isServerMarkup, onMove } = layout;
  useCommitEffect(() => internals.addView(), [internals]);
  const isLoaded = status === 'ready' || status === 'fallback';
  const backdrop = useBackdrop(player, { poster, loading, style, width, height, isLoaded, isServerMarkup });
  useCommitEffect(() => {
    if (isImage || !element.current) return;
    return internals.attach(element.current, { hasOwnLayout: isLayered, clearsWhenEmpty: true, loading, onMove });
  }, [internals, isImage, isLayered, loading, onMove]);

  const common = {
    ...rest,
    ref: setElement,
    'data-status': status,
    'data-playing': playing && isLoaded ? '' : undefined,
  };
  if (isImage) {
    const { src, ...request } = fallback ?? {};
    // Only a descriptor gives an <img> a density, and `src` beside it would count as 1x.
    const file = src && source.scale !== 1 ? { srcSet: `${src} ${source.scale}x` } : { src };
    return <img {...common} {...request} {...file} alt={alt} width={width} height={height} style={style} />;
  }
  return (
    <canvas
      role="img"
      aria-label={alt || undefined}
      aria-hidden={alt ? undefined : true}
      {...common}
      {...layout.attributes}
      style={{ ...layout.style, ...backdrop.style, ...style }}
    >
      {backdrop.children}
    </canvas>
  );
});
