import type { PlayerState } from '../../player/types.ts';
import { type Attributes, buttonAttributes } from '../dom/attributes.ts';
import type { IconButtonMarkup } from '../icons.ts';
import type { Shell } from '../shell/shell.ts';
import { type SaveChoice, saveChoices } from './save-choices.ts';
import { isMenuOpen, type SaveMenuState } from './save-menu-control.ts';

export interface SaveMenuMarkup {
  opener: IconButtonMarkup;
  /** There while the menu is open. */
  list?: {
    attributes: Attributes;
    /** The text of an alert, after saving has failed. */
    error?: string;
    entries: { choice: SaveChoice; text: string }[];
  };
}

/** `id` is for the list, and must be unique in the page. */
export function describeSaveMenu(state: PlayerState, own: SaveMenuState, shell: Shell, id: string): SaveMenuMarkup {
  const { labels } = shell;
  const isOpen = isMenuOpen(state, own);
  const opener: IconButtonMarkup = {
    icon: 'save',
    attributes: {
      ...buttonAttributes('aik-save-button', labels.save),
      'aria-expanded': isOpen,
      'aria-controls': isOpen ? id : undefined,
      disabled: state.status !== 'ready',
    },
  };
  if (!isOpen) return { opener };

  const list = {
    attributes: { id, className: 'aik-menu' },
    error: own.phase === 'failed' ? labels.saveError : undefined,
    entries: saveChoices(state, shell).map((choice) => ({ choice, text: labels[choice] })),
  };
  return { opener, list };
}
