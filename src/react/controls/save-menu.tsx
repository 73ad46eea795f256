import { type KeyboardEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react';
import { usePlayerState } from '../use-player-state.ts';
import type { PartProps } from './bar-controls.tsx';
import { Icon } from './icon.tsx';
import { saveFile, saveFrame } from './save.ts';

const SAVERS = { saveFile, saveFrame };

export type SaveChoice = keyof typeof SAVERS;

/** A button that opens a list of what can be saved. */
export function SaveMenu({ player, labels, choices }: PartProps & { choices: SaveChoice[] }): ReactElement {
  const id = useId();
  const menu = useRef<HTMLSpanElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  const [view, setView] = useState<'closed' | 'open' | 'failed'>('closed');
  const isReady = usePlayerState(player, (state) => state.status === 'ready');
  const isOpen = view !== 'closed' && isReady;

  // Losing the focus would not tell: Safari gives none to a button that is clicked.
  useEffect(() => {
    const element = menu.current;
    if (!isOpen || !element) return;
    const closeIfOutside = (event: Event): void => {
      if (!event.composedPath().includes(element)) setView('closed');
    };
    // From the document, an event's path leaves out a closed shadow tree.
    const root =
      (element.getRootNode() as ShadowRoot).mode === 'closed' ? element.getRootNode() : element.ownerDocument;
    for (const type of ['pointerdown', 'keyup']) root.addEventListener(type, closeIfOutside, true);
    return () => {
      for (const type of ['pointerdown', 'keyup']) root.removeEventListener(type, closeIfOutside, true);
    };
  }, [isOpen]);

  function close(): void {
    setView('closed');
    opener.current?.focus({ preventScroll: true });
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (!isOpen || !['Escape', 'ArrowUp', 'ArrowDown'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Escape') {
      // A dialog round the player must stay open.
      event.stopPropagation();
      return close();
    }
    const items = [...event.currentTarget.querySelectorAll<HTMLElement>('.aik-menu button')];
    const index = items.indexOf(event.target as HTMLElement);
    items.at(event.key === 'ArrowDown' ? (index + 1) % items.length : Math.max(index, 0) - 1)?.focus();
  }

  return (
    <span ref={menu} className="aik-save" onKeyDown={onKeyDown}>
      <button
        ref={opener}
        type="button"
        className="aik-button aik-save-button"
        aria-label={labels.save}
        title={labels.save}
        aria-expanded={isOpen}
        aria-controls={isOpen ? id : undefined}
        disabled={!isReady}
        onClick={(event) => {
          event.currentTarget.focus({ preventScroll: true });
          setView(isOpen ? 'closed' : 'open');
        }}
      >
        <Icon name="save" />
      </button>
      {isOpen && (
        <span id={id} className="aik-menu">
          {view === 'failed' && <span role="alert">{labels.saveError}</span>}
          {choices.map((choice) => (
            <button
              key={choice}
              type="button"
              className="aik-button"
              onClick={({ currentTarget }) => {
                SAVERS[choice](player, currentTarget.ownerDocument, labels.fileName).catch(() => setView('failed'));
                close();
              }}
            >
              {labels[choice]}
            </button>
          ))}
        </span>
      )}
    </span>
  );
}
