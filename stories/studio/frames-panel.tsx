import { Filmstrip, PlayButton, Scrubber, usePlayerState, type Player } from 'animated-image-kit';
import type { KeyboardEvent } from 'react';
import { Action } from './action.tsx';
import type { Edits } from './edits.ts';

type Kept = Edits['kept'];

interface FramesPanelProps {
  player: Player;
  kept: Kept;
  /** `place` is the frame to show among those that are left. */
  onChange: (kept: Kept, place: number) => void;
}

/** Goes through the frames, and deletes some. */
export function FramesPanel({ player, kept, onChange }: FramesPanelProps) {
  const frame = usePlayerState(player, (state) => Math.min(state.frame, kept.length - 1));
  const isOnly = kept.length === 1;

  function keep(left: Kept, place: number) {
    // Until the last change is on screen, the frame's number is not to be trusted.
    if (left.length === 0 || player.getState().status !== 'ready') return;
    player.pause();
    onChange(left, Math.min(place, left.length - 1));
  }

  const deleteFrame = () => keep([...kept.slice(0, frame), ...kept.slice(frame + 1)], frame);

  function onKeyDown({ key }: KeyboardEvent) {
    if (key === 'Delete' || key === 'Backspace') deleteFrame();
  }

  return (
    <section className="card stack" aria-label="Frames">
      <div className="studio-transport">
        <PlayButton player={player} />
        <Scrubber player={player} />
        <span className="muted">
          {frame + 1} / {kept.length}
        </span>
      </div>
      <Filmstrip player={player} onKeyDown={onKeyDown} />
      <div className="studio-deletes" role="group" aria-label="Delete frames">
        <Action isOff={isOnly} onClick={deleteFrame}>
          Delete frame
        </Action>
        <Action isOff={frame === 0} onClick={() => keep(kept.slice(frame), 0)}>
          Delete earlier
        </Action>
        <Action isOff={frame === kept.length - 1} onClick={() => keep(kept.slice(0, frame + 1), frame)}>
          Delete later
        </Action>
        <Action isOff={isOnly} onClick={() => keep(everySecond(kept), frame >> 1)}>
          Delete every 2nd
        </Action>
      </div>
    </section>
  );
}

/** Each frame that stays takes over the time of the next, so that the pace holds. */
function everySecond(kept: Kept): Kept {
  return kept.flatMap(({ index, duration }, place) =>
    place % 2 === 0 ? [{ index, duration: duration + (kept[place + 1]?.duration ?? 0) }] : [],
  );
}
