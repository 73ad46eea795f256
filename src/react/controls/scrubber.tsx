import { forwardRef, type HTMLAttributes, useRef, useState } from 'react';
import { internalsOf } from '../../player/create-player.ts';
import type { Player, PlayerOptions, PlayerState } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { canSeek } from './abilities.ts';
import { useBoxTag } from './box.ts';
import type { ControlStyle } from './control-style.ts';
import { chain, classes, flag } from './element-props.ts';
import { type LabelProps, withDefaults } from './labels.ts';
import { Bar, Handle, Preview, RAIL } from './scrubber-parts.tsx';
import { useCursor } from './use-cursor.ts';
import { useFrameScale } from './use-frame-scale.ts';
import { useScrubbing } from './use-scrubbing.ts';

/** The props of `Scrubber`. Those that it does not know go to its element. */
export interface ScrubberProps extends LabelProps, Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  /** The player to control. */
  player: Player;
  /** Show the frame under the pointer. Default true. */
  preview?: boolean;
  /** Its style, which may set the `--aik-*` variables. */
  style?: ControlStyle;
}

/** The part of the track that the frames so far take up. Where the file's length is unknown, it only shows "more". */
function loadedShare(
  { segmentFrames: { length }, progress = 0.75 }: PlayerState,
  segment: PlayerOptions['segment'],
): number {
  // A segment may be whole long before its file is.
  const ofSegment = typeof segment === 'object' ? length / (segment[1] - segment[0] + 1) : 0;
  return length > 0 ? Math.ceil(Math.max(progress, ofSegment) * 100) / 100 : 0;
}

/** The position to speak of. It stands still while `hold` lasts, or a screen reader would call out every frame. */
function useSpokenPosition(position: number, hold: boolean): number {
  const [spoken, setSpoken] = useState<number>();
  const next = hold ? (spoken ?? position) : undefined;
  if (next !== spoken) setSpoken(next);
  return next ?? position;
}

/** A slider over the frames in play, laid out by time. */
export const Scrubber = /* @__PURE__ */ forwardRef<HTMLDivElement, ScrubberProps>(function Scrubber(
  { player, preview = true, labels: givenLabels, className, style, ...props },
  ref,
) {
  const labels = withDefaults(givenLabels);
  const Box = useBoxTag();
  const enabled = usePlayerState(player, canSeek);
  const playing = usePlayerState(player, (state) => state.playing);
  const loaded = usePlayerState(player, (state) => loadedShare(state, internalsOf(player).options.segment));
  const frames = usePlayerState(player, (state) => state.segmentFrames);
  const scale = useFrameScale(player);
  const { position, seeking, seek, onKeyDown } = useCursor(player, 1);

  const rail = useRef<HTMLElement>(null);
  const positionAt = (share: number): number => scale.frameAt(share / loaded);
  const { pointer, press, move, release, cancel, leave } = useScrubbing(player, rail, (share) =>
    seek(positionAt(share)),
  );
  const dragging = pointer?.dragging ?? false;
  const played = pointer?.dragging ? Math.min(pointer.share, loaded) : scale.shareOf(position) * loaded;

  const [focused, setFocused] = useState(false);
  const spoken = scale.positionOf(useSpokenPosition(position, focused && playing && !seeking));

  return (
    <Box
      role="slider"
      tabIndex={enabled ? 0 : -1}
      aria-label={labels.scrubber}
      aria-disabled={!enabled || undefined}
      aria-valuemin={0}
      aria-valuemax={Math.max(0, spoken.frameCount - 1)}
      aria-valuenow={position}
      aria-valuetext={enabled ? labels.position(spoken) : undefined}
      data-dragging={flag(dragging)}
      {...props}
      ref={ref}
      className={classes('aik-scrubber', className)}
      style={{ touchAction: 'pan-y pinch-zoom', userSelect: 'none', WebkitUserSelect: 'none', ...style }}
      onKeyDown={chain(props.onKeyDown, onKeyDown)}
      onFocus={chain(props.onFocus, () => setFocused(true))}
      onBlur={chain(props.onBlur, () => setFocused(false))}
      onPointerDown={chain(props.onPointerDown, press)}
      onPointerMove={chain(props.onPointerMove, move)}
      onPointerUp={chain(props.onPointerUp, release)}
      onPointerCancel={chain(props.onPointerCancel, cancel)}
      onLostPointerCapture={chain(props.onLostPointerCapture, cancel)}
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
            frame={frames[positionAt(pointer.share)]}
            position={scale.positionOf(positionAt(pointer.share))}
            labels={labels}
            withPicture={!dragging}
          />
        )}
      </span>
    </Box>
  );
});
