import { describeFlashNotice, FlashNoticeControl, onFlashButtonClick } from '../../controls/notices/flash-notice.ts';
import type { Shell } from '../../controls/shell/shell.ts';
import css from '../../controls/styles/flash-notice.css?raw';
import type { PlayerState } from '../../player/types.ts';
import { stopAll } from '../effect.ts';
import { type Child, h } from '../markup/render.ts';
import type { Addition, AdditionContext } from './addition.ts';

/** Says why the flash guard holds the picture. */
export default class FlashNotice implements Addition {
  readonly css = css;
  readonly stop: () => void;
  readonly #control: FlashNoticeControl;

  constructor({ player, refresh }: AdditionContext) {
    this.#control = new FlashNoticeControl(player);
    this.stop = stopAll(this.#control.connect(), this.#control.subscribe(refresh));
  }

  describe(state: PlayerState, shell: Shell): Child[] {
    const notice = describeFlashNotice(state, this.#control.getState(), shell);
    if (!notice) return [];
    const onClick = (event: Event): void => onFlashButtonClick(event, shell);
    const alert = notice.alert && h('span', { role: 'alert' }, notice.alert);
    const button = h('button', { type: 'button', className: 'aik-button', onClick }, notice.buttonText);
    // The notice and the button that follows it are one element, so that the focus stays.
    return [h('div', { ...notice.attributes, key: 'notice' }, alert, button)];
  }
}
