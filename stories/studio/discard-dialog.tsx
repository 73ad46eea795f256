import { useId } from 'react';
import { keepUndoKeys } from './undo-keys.ts';

interface DiscardDialogProps {
  /** Of the file that is to be opened. */
  fileName: string;
  onDiscard: () => void;
  onClose: () => void;
}

const showModal = (dialog: HTMLDialogElement | null) => dialog?.showModal();

/** Asks before another file takes the place of an edited one. */
export function DiscardDialog({ fileName, onDiscard, onClose }: DiscardDialogProps) {
  const titleId = useId();
  return (
    <dialog
      ref={showModal}
      className="card studio-dialog"
      aria-labelledby={titleId}
      onClose={onClose}
      onKeyDown={keepUndoKeys}
    >
      <form method="dialog" className="stack">
        <h2 id={titleId}>Discard your edits?</h2>
        <p>They are lost when you open “{fileName}”.</p>
        <div className="row">
          <button className="button primary">Keep editing</button>
          <button className="button" onClick={onDiscard}>
            Discard and open
          </button>
        </div>
      </form>
    </dialog>
  );
}
