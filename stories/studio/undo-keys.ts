import { useEffect, type KeyboardEvent as ReactKeyboardEvent } from 'react';

/** What a key press asks for, if either. */
export function historyCommandOf(event: KeyboardEvent | ReactKeyboardEvent): 'undo' | 'redo' | undefined {
  // AltGr, which types letters, counts as Ctrl and Alt.
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  const key = event.key.toLowerCase();
  if (key === 'z') return event.shiftKey ? 'redo' : 'undo';
  if (key === 'y' && event.ctrlKey) return 'redo';
}

/** Ctrl+Z and its kin, wherever the focus is. They replace a field's own undo, which would count as one more edit. */
export function useUndoKeys(undo: () => void, redo: () => void) {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const command = historyCommandOf(event);
      if (!command) return;
      event.preventDefault();
      (command === 'undo' ? undo : redo)();
    }
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, [undo, redo]);
}

/** The key handler for a part of the page in which those keys must leave the edits alone. */
export function keepUndoKeys(event: ReactKeyboardEvent) {
  if (historyCommandOf(event)) event.stopPropagation();
}
