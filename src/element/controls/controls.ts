import type { ControlEvent } from '../../canvas/input/events.ts';
import type { ControlLabels } from '../../controls/labels.ts';
import { isStill } from '../../controls/playback/abilities.ts';
import { onFooterClick, onPictureClick } from '../../controls/shell/clicks.ts';
import type { Player, PlayerState } from '../../player/types.ts';
import type { ControlsKind } from '../attributes.ts';
import { Effect } from '../effect.ts';
import { create } from '../markup/elements.ts';
import type { Addition, Context } from './addition.ts';
import { SmallButton } from './small-button.ts';

type AdditionName = 'bar' | 'notice';
type AdditionCode = { default: new (context: Context) => Addition };

/** Whether it is known to move. A button must not come and go on what turns out to be a still. */
function isAnimated(state: PlayerState): boolean {
  // Nothing is known of a native image's frames, so its attribute is taken at its word.
  if (state.isNative) return state.status === 'ready';
  if (state.status === 'fallback') return !isStill(state);
  return state.status !== 'error' && state.frameCount > 1;
}

/** The controls in an overlay's shell. */
export class Controls {
  readonly #context: Context;
  readonly #button: SmallButton;
  readonly #setStyles: (css: string[]) => void;
  readonly #additions = new Map<AdditionName, Addition>();
  readonly #effects = { bar: new Effect(), notice: new Effect(), markup: new Effect() };

  constructor(player: Player, shell: HTMLElement, setStyles: (css: string[]) => void) {
    const bar = create('div', { className: 'aik-bar' });
    const footer = create('div', { className: 'aik-controls' }, bar);
    footer.onclick = onFooterClick;
    this.#context = { player, shell, footer, bar, hasControls: false };
    this.#button = new SmallButton(this.#context);
    this.#setStyles = setStyles;
  }

  /** That of the lazy parts which are in use. */
  get css(): string[] {
    return [...this.#additions.values()].map(({ css }) => css);
  }

  readonly onPictureClick = (event: ControlEvent): void => onPictureClick(event, this.#context);

  /** Call after each change of the player's state too. */
  update(kind: ControlsKind, labels?: Partial<ControlLabels>): void {
    const state = this.#context.player.getState();
    const hasControls = kind !== 'none' && isAnimated(state);
    Object.assign(this.#context, { hasControls, labels });
    this.#keep('bar', kind === 'full', () => import('./bar.ts'));
    this.#keep('notice', !!state.flashing, () => import('./flash-notice.ts'));
    // A new frame does not change the small button.
    const shown = this.#additions.size > 0 ? state : state.playing;
    this.#effects.markup.follow([hasControls, labels, shown], () => void this.#render());
  }

  stop(): void {
    this.#context.hasControls = false;
    for (const effect of Object.values(this.#effects)) effect.stop();
    this.#render();
  }

  /** Has an addition for as long as it is wanted. If its code fails to load, the small button remains. */
  #keep(name: AdditionName, isWanted: boolean, load: () => Promise<AdditionCode>): void {
    const additions = this.#additions;
    const restyle = (): void => {
      this.#setStyles(this.css);
      this.#render();
    };
    this.#effects[name].follow([isWanted], () => {
      if (!isWanted) return;
      let isStopped = false;
      const start = (code: AdditionCode): void => {
        if (isStopped) return;
        additions.set(name, new code.default(this.#context));
        restyle();
      };
      load().then(start, () => {});
      return () => {
        isStopped = true;
        additions.get(name)?.stop();
        additions.delete(name);
        restyle();
      };
    });
  }

  #render(): void {
    const { shell, footer, hasControls } = this.#context;
    if (!hasControls) footer.remove();
    else if (!footer.parentNode) shell.append(footer);
    if (this.#additions.has('bar')) this.#button.element.remove();
    else this.#button.render();
    for (const addition of this.#additions.values()) addition.render();
  }
}
