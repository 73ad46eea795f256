import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import { editionOf, ThumbnailPainter } from '../../../controls/thumbnail/thumbnail-painter.ts';
import { describeThumbnail } from '../../../controls/thumbnail/thumbnail.ts';
import type { Player } from '../../../player/types.ts';
import { usePlayerState } from '../../use-player-state.ts';

/** With no `frame`, it only takes up its room. */
export function Thumbnail({ player, frame }: { player: Player; frame: number | undefined }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useMemo(() => new ThumbnailPainter(player), [player]);
  const edition = usePlayerState(player, editionOf);
  const attributes = usePlayerState(player, describeThumbnail);

  useEffect(() => {
    if (canvas.current) painter.show(canvas.current, frame, edition);
  }, [painter, frame, edition]);
  useEffect(() => () => painter.stop(), [painter]);

  return <canvas {...attributes} ref={canvas} />;
}
