import { ImageFrames } from 'animated-image-kit/edit';
import { useEffect, useState, type DragEvent } from 'react';
import sampleUrl from '../art/balloons.gif?url';
import { Page } from '../shared/page.tsx';
import { Editor } from './editor.tsx';
import './studio.css';

async function fetchSample(signal: AbortSignal): Promise<File> {
  const response = await fetch(sampleUrl, { signal });
  return new File([await response.blob()], 'balloons.gif');
}

export function Studio() {
  const [chosen, setChosen] = useState<File>();
  const [opened, setOpened] = useState<{ file: File; source: ImageFrames; key: number }>();
  const [error, setError] = useState<string>();

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function open() {
      const file = chosen ?? (await fetchSample(signal));
      const source = await ImageFrames.load(file, { signal });
      setOpened((last) => ({ file, source, key: (last?.key ?? 0) + 1 }));
      setError(source.warnings[0]);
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
      lead="Trim, reverse and resize an animation, drag its corners, and save it as a new file."
    >
      <div className="stack" onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
        <div className="row">
          <label className="button">
            Open a file…
            <input className="visually-hidden" type="file" onChange={(event) => choose(event.target.files)} />
          </label>
          <span className="studio-name">{opened?.file.name}</span>
          <span className="muted">Or drop one here. It stays on your device.</span>
        </div>
        {error && (
          <p className="card danger" role="alert">
            {error}
          </p>
        )}
        {opened && <Editor key={opened.key} file={opened.file} source={opened.source} />}
      </div>
    </Page>
  );
}
