import type { PlayerState } from '../../player/types.ts';
import { type Attributes, buttonAttributes } from '../dom/attributes.ts';
import type { ControlEvent } from '../../canvas/input/events.ts';
import { shellOf } from '../dom/shell-element.ts';
import type { IconButtonMarkup } from '../icons.ts';
import { canSeek } from '../playback/abilities.ts';
import { step, togglePlay } from '../playback/actions.ts';
import { toggleFullscreen } from '../shell/fullscreen.ts';
import type { Shell } from '../shell/shell.ts';
import { describePlayButton } from './play-button.ts';

export type ButtonName = 'play' | 'previous' | 'next' | 'loop' | 'fullscreen';

interface BarButton {
  describe(state: PlayerState, shell: Shell): IconButtonMarkup;
  onClick(event: ControlEvent, shell: Shell): void;
}

function stepAttributes(state: PlayerState, label: string): Attributes {
  return { ...buttonAttributes('aik-step-button', label), disabled: !canSeek(state) };
}

const isLooping = ({ loopCount }: PlayerState): boolean => loopCount === 0;

/** The buttons of the bar that show an icon and do one thing. */
export const BAR_BUTTONS: Record<ButtonName, BarButton> = {
  play: {
    describe(state, { labels }) {
      const { icon, attributes } = describePlayButton(state, labels);
      return { icon, attributes: { ...attributes, title: state.playing ? labels.pause : labels.play } };
    },
    onClick: (_event, { player }) => togglePlay(player),
  },
  previous: {
    describe: (state, { labels }) => ({ icon: 'previous', attributes: stepAttributes(state, labels.previousFrame) }),
    onClick: (_event, { player }) => step(player, -1),
  },
  next: {
    describe: (state, { labels }) => ({ icon: 'next', attributes: stepAttributes(state, labels.nextFrame) }),
    onClick: (_event, { player }) => step(player, 1),
  },
  loop: {
    describe: (state, { labels }) => ({
      icon: 'loop',
      attributes: {
        ...buttonAttributes('aik-loop-button', labels.loop),
        'aria-pressed': isLooping(state),
        disabled: !canSeek(state),
      },
    }),
    onClick: (_event, { player }) => player.update({ loopCount: isLooping(player.getState()) ? 1 : 0 }),
  },
  fullscreen: {
    describe(_state, { labels, fullscreen }) {
      const action = fullscreen === 'on' ? 'exitFullscreen' : 'enterFullscreen';
      return { icon: action, attributes: buttonAttributes('aik-fullscreen-button', labels[action]) };
    },
    onClick: (event) => toggleFullscreen(shellOf(event)),
  },
};
