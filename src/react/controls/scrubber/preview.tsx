import type { ReactElement } from 'react';
import type { PreviewMarkup } from '../../../controls/scrubber/scrubber.ts';
import type { Player } from '../../../player/types.ts';
import { Thumbnail } from '../filmstrip/thumbnail.tsx';

export function Preview({ player, attributes, frame, number, time }: PreviewMarkup & { player: Player }): ReactElement {
  return (
    <span {...attributes}>
      {frame !== undefined && <Thumbnail player={player} frame={frame} />}
      <span className="aik-caption">
        <span>{number}</span> <span dir="auto">{time}</span>
      </span>
    </span>
  );
}
