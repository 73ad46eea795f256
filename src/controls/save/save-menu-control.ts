import type { Player, PlayerState } from '../../player/types.ts';
import { Control } from '../control.ts';
import { listen } from '../../canvas/input/listen.ts';
import { elementOf, type KeyEvent } from '../../canvas/input/events.ts';
import type { ControlLabels } from '../labels.ts';
import type { SaveChoice } from './save-choices.ts';
import { saveFile, saveFrame } from './save.ts';

export interface SaveMenuState {
  /** A menu that has `'failed'` is open, and says so. */
  phase: 'closed' | 'open' | 'failed';
}

export function isMenuOpen({ status }: PlayerState, { phase }: SaveMenuState): boolean {
  return status === 'ready' && phase !== 'closed';
}

/** A button that opens a list of what can be saved. Its element holds both. */
export class SaveMenuControl extends Control<SaveMenuState> {
  readonly #player: Player;
  #element: HTMLElement | undefined;
  #stopWatchingOutside: (() => void) | undefined;

  constructor(player: Player) {
    super({ phase: 'closed' });
    this.#player = player;
  }

  connect(element: HTMLElement): () => void {
    this.#element = element;
    return () => {
      this.#element = undefined;
      this.#enter('closed');
    };
  }

  readonly toggle = (): void => {
    this.#focusOpener();
    this.#enter(this.#isOpen ? 'closed' : 'open');
  };

  choose(choice: SaveChoice, { fileName }: ControlLabels): void {
    if (!this.#element) return;
    const save = choice === 'saveFile' ? saveFile : saveFrame;
    save(this.#player, this.#element.ownerDocument, fileName).catch(() => this.#enter('failed'));
    this.#close();
  }

  readonly onKeyDown = (event: KeyEvent): void => {
    if (!this.#isOpen) return;
    if (event.key === 'Escape') {
      event.preventDefault();
      // A dialog round the player must stay open.
      event.stopPropagation();
      this.#close();
    } else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      moveFocus(event);
    }
  };

  get #isOpen(): boolean {
    return isMenuOpen(this.#player.getState(), this.getState());
  }

  #close(): void {
    this.#enter('closed');
    this.#focusOpener();
  }

  #focusOpener(): void {
    this.#element?.querySelector<HTMLElement>('.aik-save-button')?.focus({ preventScroll: true });
  }

  #enter(phase: SaveMenuState['phase']): void {
    this.#stopWatchingOutside?.();
    if (phase !== 'closed' && this.#element) {
      this.#stopWatchingOutside = watchOutside(this.#element, () => this.#enter('closed'));
    }
    this.setState({ phase });
  }
}

/** Goes round the entries. From the opener, down leads to the first and up to the last. */
function moveFocus(event: KeyEvent): void {
  const entries = [...elementOf(event).querySelectorAll<HTMLElement>('.aik-menu button')];
  const index = entries.indexOf(event.target as HTMLElement);
  const next = entries[index + 1] ?? entries[0];
  const previous = entries[index - 1] ?? entries.at(-1);
  (event.key === 'ArrowDown' ? next : previous)?.focus();
}

/** Tells of a press or a key elsewhere. Losing the focus would not tell: Safari gives none to a button that is clicked. */
function watchOutside(element: HTMLElement, onOutside: () => void): () => void {
  const root = element.getRootNode();
  // From the document, an event's path leaves out a closed shadow tree.
  const isInClosedTree = (root as ShadowRoot).mode === 'closed';
  const onEvent = (event: Event): void => {
    if (!event.composedPath().includes(element)) onOutside();
  };
  return listen(isInClosedTree ? root : element.ownerDocument, ['pointerdown', 'keyup'], onEvent, { capture: true });
}
