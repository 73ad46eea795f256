import { forwardRef, useImperativeHandle, useRef } from 'react';
import { internalsOf } from '../player/create-player.ts';
import type { PlayerState } from '../player/types.ts';
import { naturalLayout } from './natural-layout.ts';
import { useCommitEffect } from './use-commit-effect.ts';
import { useHoverPlay } from './use-hover-play.ts';
import { usePlayerState } from './use-player-state.ts';
import { useViewPlayer } from './use-view-player.ts';
import type { AnimatedImageViewProps } from './view-props.ts';

const selectLook = ({ status, playing, width, height, scale }: PlayerState) => ({
  status,
  playing,
  width,
  height,
  scale,
});

/**
 * An animated image in place of `<img>`: one canvas, with no wrapper. On an error, or while a fallback plays, an
 * `<img>` stands in its place and gets the `ref`.
 */
export const AnimatedImageView = /* @__PURE__ */ forwardRef<
  HTMLCanvasElement | HTMLImageElement,
  AnimatedImageViewProps
>(function AnimatedImageView(props, ref) {
  const [player, { alt, poster, playOnHover = false, width, height, style, ...rest }] = useViewPlayer(props, false);
  const look = usePlayerState(player, selectLook);
  const internals = internalsOf(player);
  const element = useRef<HTMLCanvasElement & HTMLImageElement>(null);
  const playing = look.playing && (look.status === 'ready' || look.status === 'fallback');
  const isImage = look.status === 'error' || (look.status === 'fallback' && playing);

  // eslint-disable-next-line react-hooks/exhaustive-deps -- the element changes with `isImage`
  useImperativeHandle(ref, () => element.current!, [isImage]);
  useHoverPlay(internals, element, isImage, playOnHover);
  useCommitEffect(() => {
    if (!poster) return;
    internals.setPoster(poster);
    return () => internals.setPoster(undefined);
  }, [internals, poster]);
  useCommitEffect(() => (isImage ? undefined : player.attach(element.current!)), [player, isImage]);

  const common = { ...rest, ref: element, 'data-status': look.status, 'data-playing': playing ? '' : undefined };
  if (look.status === 'error') return <img {...common} alt={alt} width={width} height={height} style={style} />;
  const layout = { ...naturalLayout(look, { width, height }), ...style };
  if (isImage) {
    const src = internals.fallbackUrl;
    return (
      <img
        {...common}
        src={src}
        alt={alt}
        style={{ ...layout, aspectRatio: layout.aspectRatio ?? `${look.width} / ${look.height}` }}
      />
    );
  }
  return (
    <canvas role="img" aria-label={alt || undefined} aria-hidden={alt ? undefined : true} {...common} style={layout} />
  );
});
