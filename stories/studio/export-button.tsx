import { useEffect, useRef, useState } from 'react';
import { explainSaveError } from '../shared/explain.ts';
import { formatBytes } from './download.tsx';
import type { Job, Saved, Work } from './save-file.ts';
import { SavedFile } from './saved-file.tsx';

/** `done` is a share from 0 to 1, once it is known. */
type State = { done: number | undefined } | { saved: Saved } | { error: string } | undefined;

interface ExportButtonProps {
  /** Of what is made, such as "GIF". */
  name: string;
  work: Work;
  save: (job: Job) => Promise<Saved>;
}

/** Starts or cancels an export, shows how it goes, and offers the file. */
export function ExportButton({ name, work, save }: ExportButtonProps) {
  const [state, setState] = useState<State>();
  const running = useRef<AbortController>(undefined);

  function cancel() {
    running.current?.abort();
    setState(undefined);
  }

  // A file made before an edit is out of date.
  useEffect(() => cancel, [work]);

  async function start() {
    const { signal } = (running.current = new AbortController());
    const report = (next: State) => signal.aborted || setState(next);
    const onProgress: Job['onProgress'] = ({ frames, total = work.frames.length }) => report({ done: frames / total });
    report({ done: undefined });
    try {
      report({ saved: await save({ signal, onProgress }) });
    } catch (error) {
      report({ error: explainSaveError(error, name) });
    }
  }

  const isRunning = state && 'done' in state;
  const hasFailed = state && 'error' in state;
  return (
    <>
      <button className={state && !hasFailed ? 'button' : 'button primary'} onClick={isRunning ? cancel : start}>
        {isRunning ? 'Cancel' : `Export ${name}`}
      </button>
      {isRunning && <progress className="studio-progress" aria-label="Exporting" value={state.done} />}
      <p role="status" className={hasFailed ? 'muted danger' : 'muted'}>
        {describe(state, work.opened.file)}
      </p>
      {state && 'saved' in state && <SavedFile {...state.saved} />}
    </>
  );
}

function describe(state: State, original: File): string {
  const size = formatBytes(original.size);
  if (!state) return `The original is ${size}.`;
  if ('error' in state) return state.error;
  if ('done' in state) return 'Exporting…';
  return `It is ready, at ${formatBytes(state.saved.file.size)}. The original is ${size}.`;
}
