import { forwardRef, type HTMLAttributes, useEffect, useImperativeHandle, useRef } from 'react';
import { type LabelProps, withDefaults } from '../../../controls/labels.ts';
import { ScrubberControl } from '../../../controls/scrubber/scrubber-control.ts';
import { describeScrubber } from '../../../controls/scrubber/scrubber.ts';
import type { Player } from '../../../player/types.ts';
import { usePlayerState } from '../../use-player-state.ts';
import { useBoxTag } from '../binding/box.ts';
import type { ControlStyle } from '../binding/control-style.ts';
import { mergeProps } from '../binding/merge-props.ts';
import { useControl, usePlayerProp } from '../binding/use-control.ts';
import { Preview } from './preview.tsx';

/** The props of `Scrubber`. Those that it does not know go to its element. */
export interface ScrubberProps extends LabelProps, Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  /** The player to control. Given anything else, the scrubber is disabled. */
  player: Player;
  /** Show the frame under the pointer. Default true. During a drag, only the frame's number and time are shown. */
  preview?: boolean;
  /** Its style, which may set the `--aik-*` variables. */
  style?: ControlStyle;
}

/**
 * A slider over the frames in play. It is laid out by time, so a frame that lasts twice as long takes twice the room.
 * While the file is arriving, the rest of the track is dashed. For a sequence, the dashes fill in as its files
 * arrive.
 *
 * A drag pauses, shows frames as it moves, and then resumes if the player was playing. A finger seeks by tapping or by
 * moving sideways, and scrolls the page by moving up or down. The up keys move forward. Under `dir="rtl"`, the track
 * and the left and right keys are mirrored.
 */
export const Scrubber = /* @__PURE__ */ forwardRef<HTMLDivElement, ScrubberProps>(function Scrubber(
  { player: givenPlayer, labels: givenLabels, preview = true, ...props },
  ref,
) {
  const Box = useBoxTag();
  const slider = useRef<HTMLDivElement>(null);
  const player = usePlayerProp(givenPlayer);
  const labels = withDefaults(givenLabels);
  const [control, own] = useControl(ScrubberControl, player);
  const markup = usePlayerState(player, (state) => describeScrubber(state, own, { player, labels, preview }));

  useImperativeHandle(ref, () => slider.current!, []);
  useEffect(() => {
    if (slider.current) return control.connect(slider.current);
  }, [control]);

  return (
    <Box {...mergeProps(markup.attributes, control.handlers, props)} ref={slider}>
      <span {...markup.rail}>
        {markup.parts.map((part) => (
          <span key={part.className} {...part} />
        ))}
        {markup.preview && <Preview player={player} {...markup.preview} />}
      </span>
    </Box>
  );
});
