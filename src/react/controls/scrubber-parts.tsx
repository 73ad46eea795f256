// What a scrubber looks like. Sizes and places are inline and every part is painted in `currentColor`, so that it
// works without the stylesheet, which only has to set each part's `color`.
import type { CSSProperties, ReactElement } from 'react';
import type { Player } from '../../player/types.ts';
import type { ControlLabels, FramePosition } from './labels.ts';
import { Thumbnail, THUMBNAIL_WIDTH } from './thumbnail.tsx';

const HANDLE_SIZE = 'var(--aik-handle-size, 14px)';

const CENTRED: CSSProperties = { position: 'absolute', insetBlock: 0, marginBlock: 'auto', background: 'currentColor' };

/** The strip that pointers are measured against. It leaves room for half a handle at each end. */
export const RAIL: CSSProperties = {
  // An empty column gives it a natural length that it can still shrink from.
  display: 'grid',
  gridTemplateColumns: 'minmax(0, 160px)',
  position: 'relative',
  blockSize: '100%',
  minBlockSize: 24,
  marginInline: 'calc(var(--aik-handle-size, 14px) / 2)',
};

const percent = (share: number): string => `${Number((share * 100).toFixed(3))}%`;

export function Bar({ className, from, to }: { className: string; from: number; to: number }): ReactElement {
  const place = { insetInlineStart: percent(from), inlineSize: percent(to - from) };
  return <span className={className} style={{ ...CENTRED, ...place, blockSize: 'var(--aik-track-size, 4px)' }} />;
}

export function Handle({ share }: { share: number }): ReactElement {
  const insetInlineStart = `calc(${percent(share)} - ${HANDLE_SIZE} / 2)`;
  const style = { ...CENTRED, insetInlineStart, inlineSize: HANDLE_SIZE, blockSize: HANDLE_SIZE };
  return <span className="aik-scrubber-handle" style={style} />;
}

interface PreviewProps {
  player: Player;
  share: number;
  /** The frame's index in the source, which `position` does not give inside a segment. */
  frame: number;
  position: FramePosition;
  labels: ControlLabels;
  /** During a drag the view itself shows the frame, and a thumbnail would only compete for the decoder. */
  withPicture: boolean;
}

/** The frame under the pointer, kept within the rail's ends. */
export function Preview({ player, share, frame, position, labels, withPicture }: PreviewProps): ReactElement {
  const style: CSSProperties = {
    position: 'absolute',
    insetBlockEnd: '100%',
    insetInlineStart: `clamp(0px, ${percent(share)} - ${THUMBNAIL_WIDTH} / 2, 100% - ${THUMBNAIL_WIDTH})`,
    inlineSize: THUMBNAIL_WIDTH,
    boxSizing: 'border-box',
    pointerEvents: 'none',
  };
  return (
    <span className="aik-scrubber-preview" style={style} aria-hidden="true">
      {withPicture && <Thumbnail player={player} frame={frame} />}
      <span className="aik-caption">
        <span>{labels.frameNumber(position.frame)}</span> <span dir="auto">{labels.time(position.time)}</span>
      </span>
    </span>
  );
}
