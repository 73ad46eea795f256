import { forwardRef, useImperativeHandle, useMemo, useState } from 'react';
import { forViews } from '../player/known-players.ts';
import { hoverLazily, scrubLazily } from '../view/inputs.ts';
import { lookSelector } from '../view/look.ts';
import { playNatively } from '../view/native/play-natively.ts';
import { reservedSize } from '../view/props/native-image.ts';
import { SwappedElement } from '../view/swapped-element.ts';
import { useBackdrop } from './use-backdrop.ts';
import { useCanvas } from './use-canvas.ts';
import { useCommitEffect } from './use-commit-effect.ts';
import { useInput } from './use-input.ts';
import { useSelection } from './use-player-state.ts';
import { useServerMarkup } from './use-server-markup.ts';
import { useViewPlayer } from './use-view-player.ts';
import type { AnimatedImageViewProps } from './view-props.ts';

/**
 * An animated image in place of `<img>`: one canvas, with no wrapper. On an error, or while a fallback plays, an
 * `<img>` stands in its place and gets the `ref`. With `native`, it is an `<img>` all along.
 *
 * The rows of the first frame show as they arrive, and play starts once the second frame is there.
 *
 * The view copies these properties from the page's rules for `img`: `width`, `height`, their minimums and maximums,
 * `aspect-ratio`, `display`, `vertical-align`, `margin`, `object-fit` and `object-position`. It reads them when it
 * mounts, when its `className` changes, when a stylesheet loads and when the window is resized.
 *
 * Until it hydrates, server markup has the size of the `width` and `height` props, if both are given. Rules for `img`
 * and `box-sizing` do not apply yet, and a flex parent may stretch it.
 */
export const AnimatedImageView = /* @__PURE__ */ forwardRef<
  HTMLCanvasElement | HTMLImageElement,
  AnimatedImageViewProps
>(function AnimatedImageView(props, ref) {
  const [element] = useState(() => new SwappedElement<HTMLCanvasElement & HTMLImageElement>());
  const { given, own, rest, onScrubOutcome, onHoverOutcome } = useViewPlayer(props, element, { seekable: false });
  const player = given ? forViews(given) : own.forViews;
  const { alt, poster, playOnHover, scrub, loading, nativeImage, width, height, style, ...attributes } = rest;
  const selectLook = useMemo(() => lookSelector(player), [player]);
  const look = useSelection(player, selectLook);
  const isImage = !!look.image;
  const native = look.isNative ? nativeImage : undefined;
  const isNative = !!native;
  const isServerMarkup = useServerMarkup();

  // eslint-disable-next-line react-hooks/exhaustive-deps -- the element changes with `isImage`
  useImperativeHandle(ref, () => element.current!, [element, isImage]);
  useInput(
    hoverLazily,
    playOnHover && { area: playOnHover, isControl: !!rest.onClick },
    onHoverOutcome,
    player,
    element,
    isImage,
  );
  useInput(scrubLazily, scrub, onScrubOutcome, player, element, isImage);
  useCommitEffect(() => (isNative ? playNatively(player, element.current!) : undefined), [player, element, isNative]);
  // After the hover's effect, which may be what lets the element take the focus.
  useCommitEffect(() => element.passFocusOn(), [element, isImage]);
  const backdrop = useBackdrop(player, look.isLoaded, { poster, loading, style, isServerMarkup });
  const canvas = useCanvas(player, element, look, {
    width,
    height,
    className: rest.className,
    loading,
    isServerMarkup,
  });

  const common = {
    ...attributes,
    ref: element.set,
    'data-status': look.status,
    'data-playing': look.isPlaying ? '' : undefined,
  };
  const size = isNative && !look.isLoaded ? reservedSize(props) : { width, height };
  if (isImage) return <img {...common} {...(native ?? look.image)} alt={alt} {...size} style={style} />;
  return (
    <canvas
      role="img"
      aria-label={alt || undefined}
      aria-hidden={alt ? undefined : true}
      {...common}
      {...canvas}
      style={{ ...canvas.style, ...backdrop.style, ...style }}
    >
      {backdrop.css && <style>{backdrop.css}</style>}
      {backdrop.image && <img alt="" {...backdrop.image} width={width} height={height} />}
    </canvas>
  );
});
