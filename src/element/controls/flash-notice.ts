import { describeFlashNotice, FlashNoticeControl, onFlashButtonClick } from '../../controls/notices/flash-notice.ts';
import css from '../../controls/styles/flash-notice.css?raw';
import { stopAll } from '../effect.ts';
import { type Child, h, oneAtATime, render } from '../markup/render.ts';
import overPictureCss from '../styles/flash-notice.css?raw';
import type { Addition, Context } from './addition.ts';
import { plainShell } from './shell.ts';

/** Says why the flash guard holds the picture. */
export default class FlashNotice implements Addition {
  readonly css = css + overPictureCss;
  readonly render: () => void;
  readonly stop: () => void;

  constructor(context: Context) {
    const { player, shell, footer } = context;
    const control = new FlashNoticeControl(player);
    this.render = oneAtATime(() => render(shell, [notice(control, context)], footer.parentNode && footer));
    this.stop = stopAll(control.connect(), control.subscribe(this.render), () => render(shell, []));
  }
}

function notice(control: FlashNoticeControl, context: Context): Child {
  const shell = plainShell(context);
  const markup = describeFlashNotice(context.player.getState(), control.getState(), shell);
  if (!markup) return;

  function onClick(event: Event): void {
    onFlashButtonClick(event, shell);
    // Beside the small button, the shell takes no focus.
    if (!context.shell.matches(':focus')) context.footer.querySelector('button')?.focus({ preventScroll: true });
  }
  const alert = markup.alert && h('span', { role: 'alert' }, markup.alert);
  const button = h('button', { type: 'button', className: 'aik-button', onClick }, markup.buttonText);
  // The notice and the button that follows it are one element, so that the focus stays.
  return h('div', { ...markup.attributes, key: 'notice' }, alert, button);
}
