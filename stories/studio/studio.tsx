import { useEffect, useState } from 'react';
import sampleUrl from '../art/balloons.gif?url';
import { explainOpenError } from '../shared/explain.ts';
import { FileButton } from '../shared/file-button.tsx';
import { FileDrop } from '../shared/file-drop.tsx';
import { Page } from '../shared/page.tsx';
import { useLeaveQuestion } from '../shared/use-leave-question.ts';
import { DiscardDialog } from './discard-dialog.tsx';
import { Editor } from './editor.tsx';
import { openFile, type Opened } from './open-file.ts';
import './studio.css';

const SAMPLE_NAME = 'balloons.gif';

async function fetchSample(signal: AbortSignal): Promise<File> {
  const response = await fetch(sampleUrl, { signal });
  return new File([await response.blob()], SAMPLE_NAME);
}

/** A file may be dropped far below the place where its error appears. */
const reveal = (element: Element | null) => void element?.scrollIntoView({ block: 'nearest' });

export function Studio() {
  const [chosen, setChosen] = useState<File>();
  const [opened, setOpened] = useState<Opened & { key: number }>();
  const [error, setError] = useState<string>();
  const [isEdited, setEdited] = useState(false);
  /** A file that waits for the user to give up their edits. */
  const [waiting, setWaiting] = useState<File>();
  useEffect(() => opened?.close, [opened]);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function open() {
      const next = await openFile(chosen ?? (await fetchSample(signal)), signal);
      if (signal.aborted) return next.close();
      setOpened((last) => ({ ...next, key: (last?.key ?? 0) + 1 }));
    }
    open().catch((reason) => signal.aborted || setError(explainOpenError(reason, chosen?.name ?? SAMPLE_NAME)));
    return () => controller.abort();
  }, [chosen]);

  useLeaveQuestion(isEdited);

  function choose(file: File) {
    setError(undefined);
    setChosen(file);
  }

  const onFile = isEdited ? setWaiting : choose;
  const isOpening = chosen !== undefined && chosen !== opened?.file && !error;
  return (
    <Page
      wide
      title="Studio"
      lead="Crop, resize, caption and retime an animation or a video. Save it as a file, a sticker or a sprite sheet."
    >
      <div className="stack">
        <div className="row">
          <FileButton onFile={onFile}>Open a file…</FileButton>
          <span className="muted" aria-live="polite">
            {isOpening ? `Opening ${chosen.name}…` : 'Or drop one on the page. It stays on your device.'}
          </span>
        </div>
        {error && (
          <p ref={reveal} className="card danger" role="alert">
            {error}
          </p>
        )}
        {opened && opened.notices.length > 0 && <p className="card muted">{opened.notices.join(' ')}</p>}
        {/* An edit made while the next file opens would be lost. */}
        <div inert={isOpening}>{opened && <Editor key={opened.key} opened={opened} onEditedChange={setEdited} />}</div>
      </div>
      <FileDrop onFile={onFile} />
      {waiting && (
        <DiscardDialog
          fileName={waiting.name}
          onDiscard={() => choose(waiting)}
          onClose={() => setWaiting(undefined)}
        />
      )}
    </Page>
  );
}
