import { forwardRef, type HTMLAttributes, useRef, useState } from 'react';
import type { Player, PlayerState } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { canSeek } from './abilities.ts';
import { useBoxTag } from './box.ts';
import { chain, classes, flag } from './element-props.ts';
import { type LabelProps, withDefaults } from './labels.ts';
import { Bar, Handle, Preview, RAIL } from './scrubber-parts.tsx';
import { useFrameScale } from './use-frame-scale.ts';
import { useScrubbing } from './use-scrubbing.ts';
import { useSeeker } from './use-seeker.ts';

/** The props of `Scrubber`. Those that it does not know go to its element. */
export interface ScrubberProps extends LabelProps, Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  /** The player to control. */
  player: Player;
  /** Show the frame under the pointer. Default true. */
  preview?: boolean;
}

/** The part of the track that the frames so far take up. Where the file's length is unknown, it only shows "more". */
const loadedShare = ({ frameCount, progress = 0.75 }: PlayerState): number =>
  frameCount > 0 ? Math.ceil(progress * 100) / 100 : 0;

/** The frame to speak of. It stands still while `hold` lasts, or a screen reader would call out every frame. */
function useSpokenFrame(frame: number, hold: boolean): number {
  const [spoken, setSpoken] = useState<number>();
  const next = hold ? (spoken ?? frame) : undefined;
  if (next !== spoken) setSpoken(next);
  return next ?? frame;
}

/** A slider over the frames, laid out by time. */
export const Scrubber = /* @__PURE__ */ forwardRef<HTMLDivElement, ScrubberProps>(function Scrubber(
  { player, preview = true, labels: givenLabels, className, style, ...props },
  ref,
) {
  const labels = withDefaults(givenLabels);
  const Box = useBoxTag();
  const enabled = usePlayerState(player, canSeek);
  const playing = usePlayerState(player, (state) => state.playing);
  const loaded = usePlayerState(player, loadedShare);
  const scale = useFrameScale(player);
  const { frame, seeking, seek, onKeyDown } = useSeeker(player, 1);

  const rail = useRef<HTMLElement>(null);
  const frameAt = (share: number): number => scale.frameAt(share / loaded);
  const { pointer, press, move, release, leave } = useScrubbing(player, rail, (share) => seek(frameAt(share)));
  const dragging = pointer?.dragging ?? false;
  const played = pointer?.dragging ? Math.min(pointer.share, loaded) : scale.shareOf(frame) * loaded;

  const [focused, setFocused] = useState(false);
  const spoken = scale.positionOf(useSpokenFrame(frame, focused && playing && !seeking));

  return (
    <Box
      role="slider"
      tabIndex={enabled ? 0 : -1}
      aria-label={labels.scrubber}
      aria-disabled={!enabled || undefined}
      aria-valuemin={0}
      aria-valuemax={Math.max(0, spoken.frameCount - 1)}
      aria-valuenow={frame}
      aria-valuetext={enabled ? labels.position(spoken) : undefined}
      data-dragging={flag(dragging)}
      {...props}
      ref={ref}
      className={classes('aik-scrubber', className)}
      style={{ touchAction: 'none', userSelect: 'none', WebkitUserSelect: 'none', ...style }}
      onKeyDown={chain(props.onKeyDown, onKeyDown)}
      onFocus={chain(props.onFocus, () => setFocused(true))}
      onBlur={chain(props.onBlur, () => setFocused(false))}
      onPointerDown={chain(props.onPointerDown, press)}
      onPointerMove={chain(props.onPointerMove, move)}
      onPointerUp={chain(props.onPointerUp, release)}
      onPointerCancel={chain(props.onPointerCancel, release)}
      onLostPointerCapture={chain(props.onLostPointerCapture, release)}
      onPointerLeave={chain(props.onPointerLeave, leave)}
    >
      <span ref={rail} style={RAIL}>
        {loaded < 1 && <Bar className="aik-scrubber-pending" from={loaded} to={1} />}
        <Bar className="aik-scrubber-loaded" from={0} to={loaded} />
        <Bar className="aik-scrubber-played" from={0} to={played} />
        {enabled && <Handle share={played} />}
        {enabled && preview && pointer && (
          <Preview
            player={player}
            share={pointer.share}
            position={scale.positionOf(frameAt(pointer.share))}
            labels={labels}
            withPicture={!dragging}
          />
        )}
      </span>
    </Box>
  );
});
