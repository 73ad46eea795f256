import { type ButtonHTMLAttributes, forwardRef } from 'react';
import { describePlayButton } from '../../../controls/bar/play-button.ts';
import { type LabelProps, withDefaults } from '../../../controls/labels.ts';
import { togglePlay } from '../../../controls/playback/actions.ts';
import type { Player } from '../../../player/types.ts';
import { usePlayerState } from '../../use-player-state.ts';
import type { ControlStyle } from '../binding/control-style.ts';
import { mergeProps } from '../binding/merge-props.ts';
import { usePlayerProp } from '../binding/use-control.ts';
import { Icon } from './icon.tsx';

/** The props of `PlayButton`. Those that it does not know go to its `<button>`, and children replace the icon. */
export interface PlayButtonProps extends LabelProps, ButtonHTMLAttributes<HTMLButtonElement> {
  /** The player to control. Given anything else, the button is disabled. */
  player: Player;
  /** Its style, which may set the `--aik-*` variables. */
  style?: ControlStyle;
}

/**
 * A button that plays and pauses. It is disabled after an error and for a still image. A new frame does not render it.
 */
export const PlayButton = /* @__PURE__ */ forwardRef<HTMLButtonElement, PlayButtonProps>(function PlayButton(
  { player: givenPlayer, labels: givenLabels, children, ...props },
  ref,
) {
  const player = usePlayerProp(givenPlayer);
  const hasPlayer = player === givenPlayer;
  const labels = withDefaults(givenLabels);
  const { attributes, icon } = usePlayerState(player, (state) =>
    describePlayButton(hasPlayer ? state : undefined, labels),
  );
  const onClick = hasPlayer ? () => togglePlay(player) : undefined;

  return (
    <button {...mergeProps(attributes, { onClick }, props)} ref={ref}>
      {children ?? <Icon name={icon} />}
    </button>
  );
});
