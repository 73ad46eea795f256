import { listen } from '../../canvas/input/listen.ts';
import { type BarPart, barParts } from '../../controls/bar/bar-parts.ts';
import { BAR_BUTTONS } from '../../controls/bar/buttons.ts';
import { describeCounter } from '../../controls/bar/counter.ts';
import { describeSpeedMenu, onSpeedChange } from '../../controls/bar/speed-menu.ts';
import { SaveMenuControl } from '../../controls/save/save-menu-control.ts';
import { describeSaveMenu } from '../../controls/save/save-menu.ts';
import { Cursor } from '../../controls/seeking/cursor.ts';
import { onPictureClick } from '../../controls/shell/clicks.ts';
import { type Fullscreen, watchFullscreen } from '../../controls/shell/fullscreen.ts';
import { AMPLE_ROOM, type Room, watchRoom } from '../../controls/shell/room.ts';
import type { Shell } from '../../controls/shell/shell.ts';
import { onShellKeyDown } from '../../controls/shell/shortcuts.ts';
import barCss from '../../controls/styles/bar.css?raw';
import menuCss from '../../controls/styles/menu.css?raw';
import scrubberCss from '../../controls/styles/scrubber.css?raw';
import type { PlayerState } from '../../player/types.ts';
import { Effect, stopAll } from '../effect.ts';
import { type Child, h, type Markup } from '../markup/render.ts';
import overPictureCss from '../styles/bar.css?raw';
import type { Addition, AdditionContext } from './addition.ts';
import { iconButton } from './button.ts';
import { Scrubber } from './scrubber.ts';

/** The page sets the height of an overlay, whatever the picture's ratio. */
const NO_RATIO = Infinity;

/** The whole bar, and the keys that go with it. */
export default class Bar implements Addition {
  readonly css = scrubberCss + barCss + menuCss + overPictureCss;
  readonly surroundings: { room: Room; fullscreen: Fullscreen } = { room: AMPLE_ROOM, fullscreen: 'unavailable' };
  readonly stop: () => void;
  readonly #context: AdditionContext;
  readonly #scrubber: Scrubber;
  readonly #saveMenu: SaveMenuControl;
  readonly #room = new Effect();

  constructor(context: AdditionContext) {
    const { player, element, getShell, refresh } = context;
    const cursor = new Cursor(player);
    this.#context = context;
    this.#scrubber = new Scrubber(player);
    this.#saveMenu = new SaveMenuControl(player);
    this.#followRoom();
    this.stop = stopAll(
      this.#scrubber.control.subscribe(refresh),
      this.#saveMenu.subscribe(refresh),
      watchFullscreen(element, (fullscreen) => {
        this.surroundings.fullscreen = fullscreen;
        refresh();
      }),
      listen<KeyboardEvent>(element, ['keydown'], (event) => onShellKeyDown(event, getShell(), cursor)),
      // Only in fullscreen does a click meet the canvas.
      listen(element.querySelector('canvas')!, ['click'], (event) => onPictureClick(event, getShell())),
      () => this.#room.stop(),
    );
  }

  describe(state: PlayerState, shell: Shell): Child[] {
    return barParts(state, shell).map((part) => this.#describePart(part, state, shell));
  }

  #followRoom(): void {
    const { element, refresh } = this.#context;
    const { room } = this.surroundings;
    this.#room.follow([room], () =>
      watchRoom(element, NO_RATIO, room, (next) => {
        this.surroundings.room = next;
        refresh();
        // Watching anew within an observer's call would count as a loop.
        requestAnimationFrame(() => this.#room.isRunning && this.#followRoom());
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
