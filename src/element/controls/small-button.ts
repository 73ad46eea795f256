import { describePlayButton } from '../../controls/bar/play-button.ts';
import { flag } from '../../controls/dom/attributes.ts';
import { drawIcon, PLAY_PATHS } from '../../controls/play-icons.ts';
import { fillIn, PLAY_LABELS } from '../../controls/play-labels.ts';
import { togglePlay } from '../../controls/playback/actions.ts';
import { create, setAttributes } from '../markup/elements.ts';
import type { Context } from './addition.ts';

/** The one button. Most pages have no other control, so it does without the renderer. */
export class SmallButton {
  readonly #context: Context;
  readonly #path = create('path');
  readonly #svg = create('svg', {}, this.#path);
  readonly element = create('button', {}, this.#svg);

  constructor(context: Context) {
    this.#context = context;
    this.element.onclick = () => togglePlay(context.player);
  }

  render(): void {
    const { player, shell, bar, labels } = this.#context;
    const state = player.getState();
    const { attributes, icon } = describePlayButton(state, fillIn(PLAY_LABELS, labels));
    const { svg, path } = drawIcon(icon, PLAY_PATHS[icon]);
    setAttributes(shell, { className: 'aik-player', 'data-controls': 'minimal', 'data-playing': flag(state.playing) });
    setAttributes(this.element, attributes);
    setAttributes(this.#svg, svg);
    setAttributes(this.#path, path);
    if (!this.element.parentNode) bar.append(this.element);
  }
}
