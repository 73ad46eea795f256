import { describePlayButton } from '../../controls/bar/play-button.ts';
import { type ControlLabels, withDefaults } from '../../controls/labels.ts';
import { isStill } from '../../controls/playback/abilities.ts';
import { togglePlay } from '../../controls/playback/actions.ts';
import { onFooterClick } from '../../controls/shell/clicks.ts';
import { describeShell, type Shell } from '../../controls/shell/shell.ts';
import type { Player, PlayerState } from '../../player/types.ts';
import type { ControlsKind } from '../attributes.ts';
import { Effect } from '../effect.ts';
import { type Child, h, render, setProps } from '../markup/render.ts';
import { stylesWith } from '../styles/styles.ts';
import type { Addition, AdditionContext } from './addition.ts';
import { iconButton } from './button.ts';

type AdditionName = 'bar' | 'notice';
type AdditionCode = { default: new (context: AdditionContext) => Addition };

/** Whether it is known to move. A button must not come and go on what turns out to be a still. */
function isAnimated(state: PlayerState): boolean {
  if (state.status === 'fallback') return !isStill(state);
  return state.status !== 'error' && state.frameCount > 1;
}

/** The controls in an overlay's shell. */
export class Controls {
  readonly #player: Player;
  readonly #element: HTMLElement;
  readonly #setStyles: (css: string) => void;
  readonly #additions: Partial<Record<AdditionName, Addition>> = {};
  readonly #effects = { bar: new Effect(), notice: new Effect(), markup: new Effect() };
  #kind: ControlsKind = 'none';
  #labels: Partial<ControlLabels> | undefined;
  #isRendering = false;
  #isOutdated = false;

  constructor(player: Player, element: HTMLElement, setStyles: (css: string) => void) {
    this.#player = player;
    this.#element = element;
    this.#setStyles = setStyles;
  }

  get css(): string {
    return stylesWith(Object.values(this.#additions).map((addition) => addition?.css ?? ''));
  }

  get shell(): Shell {
    const { bar } = this.#additions;
    return {
      player: this.#player,
      hasControls: this.#kind !== 'none' && isAnimated(this.#player.getState()),
      wantsMinimal: !bar,
      hidden: [],
      counter: 'time',
      labels: withDefaults(this.#labels),
      room: { isNarrow: false },
      fullscreen: 'unavailable',
      ...bar?.surroundings,
    };
  }

  /** Call after each change of the player's state too. */
  update(kind: ControlsKind, labels: Partial<ControlLabels> | undefined): void {
    const state = this.#player.getState();
    this.#kind = kind;
    this.#labels = labels;
    this.#keep('bar', kind === 'full', () => import('./bar.ts'));
    this.#keep('notice', !!state.flashing, () => import('./flash-notice.ts'));
    // A new frame changes only the bar.
    const shown = this.#additions.bar ? state : [state.status, state.playing, state.flashing, isAnimated(state)];
    this.#effects.markup.follow([kind, labels, shown], () => void this.#refresh());
  }

  stop(): void {
    this.#kind = 'none';
    for (const effect of Object.values(this.#effects)) effect.stop();
    this.#refresh();
  }

  /** Has an addition for as long as it is wanted. If its code fails to load, the small button remains. */
  #keep(name: AdditionName, isWanted: boolean, load: () => Promise<AdditionCode>): void {
    const set = (addition?: Addition): void => {
      this.#additions[name] = addition;
      this.#setStyles(this.css);
      this.#refresh();
    };
    this.#effects[name].follow([isWanted], () => {
      if (!isWanted) return;
      let isStopped = false;
      const context = {
        player: this.#player,
        element: this.#element,
        getShell: () => this.shell,
        refresh: this.#refresh,
      };
      load().then(
        (code) => isStopped || set(new code.default(context)),
        () => {},
      );
      return () => {
        isStopped = true;
        this.#additions[name]?.stop();
        set();
      };
    });
  }

  /** Rendering may change a control's state, as when it takes the focus away. That is rendered next. */
  readonly #refresh = (): void => {
    this.#isOutdated = true;
    if (this.#isRendering) return;
    this.#isRendering = true;
    try {
      while (this.#isOutdated) {
        this.#isOutdated = false;
        this.#render();
      }
    } finally {
      this.#isRendering = false;
    }
  };

  #render(): void {
    const { shell } = this;
    const state = this.#player.getState();
    const { bar, notice } = this.#additions;
    const { attributes, footer } = describeShell(state, shell);
    // Without controls, the <img> is all that assistive technology should meet.
    setProps(this.#element, footer ? attributes : { className: attributes.className });
    const parts = footer && (bar?.describe(state, shell) ?? [playButton(state, shell)]);
    render(this.#element, [
      ...(notice?.describe(state, shell) ?? []),
      parts &&
        h('div', { className: 'aik-controls', onClick: onFooterClick }, h('div', { className: 'aik-bar' }, ...parts)),
    ]);
  }
}

function playButton(state: PlayerState, { player, labels }: Shell): Child {
  return iconButton(describePlayButton(state, labels), () => togglePlay(player));
}
