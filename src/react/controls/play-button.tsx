import { type ButtonHTMLAttributes, forwardRef } from 'react';
import type { Player } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { canPlay } from './abilities.ts';
import type { ControlStyle } from './control-style.ts';
import { chain, classes, flag } from './element-props.ts';
import { Icon } from './icon.tsx';
import { type LabelProps, withDefaults } from './labels.ts';
import { togglePlay } from './toggle-play.ts';

/** The props of `PlayButton`. Those that it does not know go to its `<button>`, and children replace the icon. */
export interface PlayButtonProps extends LabelProps, ButtonHTMLAttributes<HTMLButtonElement> {
  /** The player to control. */
  player: Player;
  /** Its style, which may set the `--aik-*` variables. */
  style?: ControlStyle;
}

/** A button that plays and pauses. */
export const PlayButton = /* @__PURE__ */ forwardRef<HTMLButtonElement, PlayButtonProps>(function PlayButton(
  { player, labels, className, onClick, children, ...props },
  ref,
) {
  const enabled = usePlayerState(player, canPlay);
  const playing = usePlayerState(player, (state) => state.playing) && enabled;
  const action = playing ? 'pause' : 'play';

  return (
    <button
      type="button"
      aria-label={withDefaults(labels)[action]}
      // Not `disabled`, which would drop the focus when a load fails.
      aria-disabled={!enabled || undefined}
      data-playing={flag(playing)}
      {...props}
      ref={ref}
      className={classes('aik-button aik-play-button', className)}
      onClick={chain(onClick, () => togglePlay(player))}
    >
      {children ?? <Icon name={action} />}
    </button>
  );
});
