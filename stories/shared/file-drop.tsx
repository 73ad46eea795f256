import { useEffect, useState } from 'react';
import './file-drop.css';

/** Takes a file that is dropped anywhere on the page, and says so while one is dragged over it. */
export function FileDrop({ onFile }: { onFile: (file: File) => void }) {
  const [isOver, setOver] = useState(false);

  useEffect(() => {
    function onDrag(event: DragEvent) {
      // Dragged text is left to the browser.
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const hasLeftPage = event.type === 'dragleave' && !event.relatedTarget;
      setOver(event.type !== 'drop' && !hasLeftPage);
      const [file] = event.dataTransfer.files;
      if (event.type === 'drop' && file) onFile(file);
    }

    const listening = new AbortController();
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [onFile]);

  return isOver && <p className="file-drop">Drop the file to open it</p>;
}
