import { type ReactElement, useEffect, useRef } from 'react';
import type { Player, PlayerState } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { createThumbnailPainter, type ThumbnailPainter } from './thumbnail-painter.ts';

/** A value that changes with the source, but not as more of one file arrives. Undefined while there are no frames. */
const editionOf = ({ status, complete, durations }: PlayerState): unknown =>
  status !== 'ready' ? undefined : complete ? durations : 'arriving';

/** A tall picture is fitted into a square, so that it does not make its row tall. */
const shapeOf = ({ width, height }: PlayerState): number => (width > height ? width / height : 1);

interface ThumbnailProps {
  player: Player;
  frame: number;
  /** Whether to make the picture. Without it, the thumbnail only takes up its room. */
  inSight?: boolean;
}

/** One frame, as wide as its parent. */
export function Thumbnail({ player, frame, inSight = true }: ThumbnailProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef<ThumbnailPainter>(undefined);
  const edition = usePlayerState(player, editionOf);
  const aspectRatio = usePlayerState(player, shapeOf);

  useEffect(() => {
    if (!inSight || edition === undefined || !canvas.current) return;
    const created = (painter.current = createThumbnailPainter(player, canvas.current));
    return () => created.stop();
  }, [player, edition, inSight]);

  useEffect(() => painter.current?.show(frame), [player, edition, inSight, frame]);

  return (
    <canvas
      ref={canvas}
      className="aik-thumbnail"
      width={1}
      height={1}
      aria-hidden="true"
      style={{ display: 'block', width: '100%', height: 'auto', aspectRatio, objectFit: 'contain' }}
    />
  );
}

/** The width of a thumbnail with its surround, as a CSS length. */
export const THUMBNAIL_WIDTH = 'var(--aik-thumbnail-width, 96px)';
