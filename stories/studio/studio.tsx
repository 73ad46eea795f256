import { useEffect, useState, type DragEvent } from 'react';
import sampleUrl from '../art/balloons.gif?url';
import { Page } from '../shared/page.tsx';
import { Editor } from './editor.tsx';
import { openFile, type Opened } from './open-file.ts';
import './studio.css';

async function fetchSample(signal: AbortSignal): Promise<File> {
  const response = await fetch(sampleUrl, { signal });
  return new File([await response.blob()], 'balloons.gif');
}

export function Studio() {
  const [chosen, setChosen] = useState<File>();
  const [opened, setOpened] = useState<Opened & { key: number }>();
  const [error, setError] = useState<string>();
  useEffect(() => opened?.close, [opened]);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function open() {
      const next = await openFile(chosen ?? (await fetchSample(signal)), signal);
      if (signal.aborted) return next.close();
      setOpened((last) => ({ ...next, key: (last?.key ?? 0) + 1 }));
      setError(undefined);
    }
    open().catch((reason) => signal.aborted || setError(reason.message));
    return () => controller.abort();
  }, [chosen]);

  function choose(files: FileList | null) {
    if (files?.[0]) setChosen(files[0]);
  }

  function onDrop(event: DragEvent) {
    event.preventDefault();
    choose(event.dataTransfer.files);
  }

  return (
    <Page
      wide
      title="Studio"
      lead="Crop, rotate and resize an animation or a video, change its speed, delete frames, and make it fit a file size."
    >
      <div className="stack" onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
        <div className="row">
          <label className="button">
            Open a file…
            <input className="visually-hidden" type="file" onChange={(event) => choose(event.target.files)} />
          </label>
          <span className="muted">Or drop one here. It stays on your device.</span>
        </div>
        {error && (
          <p className="card danger" role="alert">
            {error}
          </p>
        )}
        {opened?.notice && <p className="card muted">{opened.notice}</p>}
        {opened && <Editor key={opened.key} opened={opened} />}
      </div>
    </Page>
  );
}
