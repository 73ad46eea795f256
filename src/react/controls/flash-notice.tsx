import { useState, type MouseEvent, type ReactElement } from 'react';
import { usePlayerState } from '../use-player-state.ts';
import type { PartProps } from './bar-controls.tsx';
import { useBoxTag } from './box.ts';
import { keepFocusInPlayer } from './player-status.tsx';

/**
 * Says why the flash guard holds the picture. With controls, somebody who has played it anyway is not asked again at each
 * pause. Without, its button stays, as the only way to stop the flashing.
 */
export function FlashNotice({
  player,
  labels,
  hasControls,
}: PartProps & { hasControls: boolean }): ReactElement | null {
  const Box = useBoxTag();
  const isFlashing = usePlayerState(player, (state) => state.flashing === true && state.status === 'ready');
  const playing = usePlayerState(player, (state) => state.playing);
  const [isAnswered, setAnswered] = useState(false);
  if (isAnswered !== (isFlashing && (isAnswered || playing))) setAnswered(!isAnswered);
  if (!isFlashing || (hasControls && (playing || isAnswered))) return null;

  function onClick(event: MouseEvent): void {
    // In a link, it must not also leave the page.
    event.preventDefault();
    if (hasControls) keepFocusInPlayer(event);
    if (playing) player.pause();
    else player.play();
  }

  return (
    <Box className={playing ? 'aik-flash-pause' : 'aik-flash-notice'}>
      {!playing && <span role="alert">{labels.flashNotice}</span>}{' '}
      <button type="button" className="aik-button" onClick={onClick}>
        {playing ? labels.pause : labels.playAnyway}
      </button>
    </Box>
  );
}
