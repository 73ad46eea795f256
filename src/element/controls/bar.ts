import { listen } from '../../canvas/input/listen.ts';
import { type BarPart, barParts } from '../../controls/bar/bar-parts.ts';
import { BAR_BUTTONS } from '../../controls/bar/buttons.ts';
import { describeCounter } from '../../controls/bar/counter.ts';
import { describeSpeedMenu, onSpeedChange } from '../../controls/bar/speed-menu.ts';
import { describeIcon, type IconButtonMarkup } from '../../controls/icons.ts';
import { describeSpinner } from '../../controls/notices/spinner.ts';
import { SaveMenuControl } from '../../controls/save/save-menu-control.ts';
import { describeSaveMenu } from '../../controls/save/save-menu.ts';
import { Cursor } from '../../controls/seeking/cursor.ts';
import { onPictureClick } from '../../controls/shell/clicks.ts';
import { type Fullscreen, watchFullscreen } from '../../controls/shell/fullscreen.ts';
import { AMPLE_ROOM, watchRoom } from '../../controls/shell/room.ts';
import { describeShell, type Shell } from '../../controls/shell/shell.ts';
import { onShellKeyDown } from '../../controls/shell/shortcuts.ts';
import buttonsCss from '../../controls/styles/bar-buttons.css?raw';
import barCss from '../../controls/styles/bar.css?raw';
import menuCss from '../../controls/styles/menu.css?raw';
import scrubberCss from '../../controls/styles/scrubber.css?raw';
import spinnerCss from '../../controls/styles/spinner.css?raw';
import type { PlayerState } from '../../player/types.ts';
import { Effect, stopAll } from '../effect.ts';
import { create, setAttributes } from '../markup/elements.ts';
import { h, type Markup, oneAtATime, render } from '../markup/render.ts';
import overPictureCss from '../styles/bar.css?raw';
import type { Addition, Context } from './addition.ts';
import { keepFromCopies } from './keep-from-copies.ts';
import { Scrubber } from './scrubber.ts';
import { plainShell } from './shell.ts';

/** The page sets the height of an overlay, whatever the picture's ratio. */
const NO_RATIO = Infinity;

/** The whole bar, and the keys that go with it. */
export default class Bar implements Addition {
  readonly css = buttonsCss + scrubberCss + barCss + menuCss + spinnerCss + overPictureCss;
  readonly render = oneAtATime(() => this.#renderNow());
  readonly stop: () => void;
  readonly #context: Context;
  readonly #scrubber: Scrubber;
  readonly #saveMenu: SaveMenuControl;
  readonly #roomWatch = new Effect();
  readonly #spinner = create('span');
  #room = AMPLE_ROOM;
  #fullscreen: Fullscreen = 'unavailable';

  constructor(context: Context) {
    const { player, shell, bar } = context;
    const cursor = new Cursor(player);
    this.#context = context;
    this.#scrubber = new Scrubber(player);
    this.#saveMenu = new SaveMenuControl(player);
    this.#followRoom();
    this.stop = stopAll(
      this.#scrubber.control.subscribe(this.render),
      this.#saveMenu.subscribe(this.render),
      watchFullscreen(shell, (fullscreen) => {
        this.#fullscreen = fullscreen;
        this.render();
      }),
      listen<KeyboardEvent>(shell, ['keydown'], (event) => onShellKeyDown(event, this.#shell, cursor)),
      // Only in fullscreen does a click meet the canvas.
      listen(shell.querySelector('canvas')!, ['click'], (event) => onPictureClick(event, context)),
      keepFromCopies(shell.closest('.marker')!),
      () => this.#roomWatch.stop(),
      () => this.#spinner.remove(),
      () => render(bar, []),
    );
  }

  get #shell(): Shell {
    return { ...plainShell(this.#context), room: this.#room, fullscreen: this.#fullscreen };
  }

  #renderNow(): void {
    const shell = this.#shell;
    const state = shell.player.getState();
    const { attributes } = describeShell(state, shell);
    const parts = shell.hasControls ? barParts(state, shell) : [];
    // Without controls, the <img> is all that assistive technology should meet.
    setAttributes(this.#context.shell, shell.hasControls ? attributes : { className: attributes.className });
    render(
      this.#context.bar,
      parts.map((part) => this.#describePart(part, state, shell)),
    );
    this.#renderSpinner(shell.hasControls ? describeSpinner(state, shell) : undefined);
  }

  #renderSpinner(attributes: object | undefined): void {
    if (!attributes) return this.#spinner.remove();
    setAttributes(this.#spinner, attributes);
    if (!this.#spinner.parentNode) this.#context.shell.append(this.#spinner);
  }

  #followRoom(): void {
    this.#roomWatch.follow([this.#room], () =>
      watchRoom(this.#context.shell, NO_RATIO, this.#room, (room) => {
        this.#room = room;
        this.render();
        // Watching anew within an observer's call would count as a loop.
        requestAnimationFrame(() => this.#roomWatch.isRunning && this.#followRoom());
      }),
    );
  }

  #describePart(part: BarPart, state: PlayerState, shell: Shell): Markup {
    if (part === 'scrubber') return this.#scrubber.describe(state, shell);
    if (part === 'counter') return counter(state, shell);
    if (part === 'gap') return h('span', { className: 'aik-gap' });
    if (part === 'speed') return speedMenu(state, shell);
    if (part === 'save') return saveMenu(this.#saveMenu, state, shell);
    const button = BAR_BUTTONS[part];
    return iconButton(button.describe(state, shell), (event) => button.onClick(event, shell));
  }
}

function iconButton({ attributes, icon }: IconButtonMarkup, onClick: (event: Event) => void): Markup {
  const { svg, path } = describeIcon(icon);
  return h('button', { ...attributes, onClick }, h('svg', svg, h('path', path)));
}

function counter(state: PlayerState, shell: Shell): Markup {
  const { attributes, text } = describeCounter(state, shell);
  return h('span', attributes, text);
}

function speedMenu(state: PlayerState, shell: Shell): Markup {
  const { attributes, value, options } = describeSpeedMenu(state, shell);
  const onChange = (event: Event): void => onSpeedChange(event, shell);
  const entries = options.map(({ value, text }) => h('option', { value }, text));
  return h('select', { ...attributes, value, onChange }, ...entries);
}

function saveMenu(control: SaveMenuControl, state: PlayerState, shell: Shell): Markup {
  const { opener, list } = describeSaveMenu(state, control.getState(), shell, 'save-menu');
  const connect = (element: HTMLElement): (() => void) => control.connect(element);
  const alert = list?.error && h('span', { role: 'alert' }, list.error);
  const entries = (list?.entries ?? []).map(({ choice, text }) => {
    const onClick = (): void => control.choose(choice, shell.labels);
    return h('button', { type: 'button', className: 'aik-button', onClick }, text);
  });
  return h(
    'span',
    { className: 'aik-save', connect, onKeyDown: control.onKeyDown },
    iconButton(opener, control.toggle),
    list && h('span', list.attributes, alert, ...entries),
  );
}
