import type { PlayerState } from '../../player/types.ts';
import { flag } from '../dom/attributes.ts';
import type { IconButtonMarkup } from '../icons.ts';
import type { ControlLabels } from '../labels.ts';
import { canPlay } from '../playback/abilities.ts';

type Action = 'play' | 'pause';

/** A button that has no player has no `state`, and is disabled. */
export function describePlayButton(
  state: PlayerState | undefined,
  labels: Pick<ControlLabels, Action>,
): IconButtonMarkup & { icon: Action } {
  const isEnabled = state !== undefined && canPlay(state);
  const isPlaying = isEnabled && state.playing;
  const action = isPlaying ? 'pause' : 'play';
  return {
    icon: action,
    attributes: {
      type: 'button',
      className: 'aik-button aik-play-button',
      'aria-label': labels[action],
      // Not `disabled`, which would drop the focus when a load fails.
      'aria-disabled': !isEnabled || undefined,
      'data-playing': flag(isPlaying),
    },
  };
}
