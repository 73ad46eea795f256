import { createRecorder, type CaptureSource, type Recorder, type RecorderOptions } from 'animated-image-kit/edit';
import { useEffect, useRef, useState } from 'react';
import { explainSaveError } from '../shared/explain.ts';

const NOTHING_YET = { seconds: 0, frames: 0, dropped: 0 };
const NOT_SHARED = 'No window was shared. Allow it when the browser asks, or record the canvas.';

/** A recording that is under way. */
interface Take {
  recorder: Recorder;
  /** Stops counting, and ends the sharing of a window. */
  release?: () => void;
}

/** One recording at a time, as React state. `blob` is the last finished one, which only another replaces. */
export function useRecording() {
  const [status, setStatus] = useState<'idle' | 'starting' | 'recording' | 'finishing'>('idle');
  const [counts, setCounts] = useState(NOTHING_YET);
  const [blob, setBlob] = useState<Blob>();
  const [error, setError] = useState<string>();
  const current = useRef<Take>(undefined);

  /** `openSource` may wait for the user to choose a window. */
  async function start(openSource: () => Promise<CaptureSource>, options: RecorderOptions) {
    if (current.current) return;
    const onError = (reason: Error) => fail(explainSaveError(reason, 'recording'));
    const take: Take = { recorder: createRecorder({ ...options, mode: 'realtime', onError }) };
    current.current = take;
    setCounts(NOTHING_YET);
    setError(undefined);
    setStatus('starting');

    const source = await openSource().catch(() => undefined);
    const wasDiscarded = current.current !== take;
    if (wasDiscarded) return stopSharing(source);
    if (!source) return fail(NOT_SHARED);
    take.release = capture(take.recorder, source);
    setStatus('recording');
  }

  function capture(recorder: Recorder, source: CaptureSource) {
    recorder.capture(source);
    // The browser has its own button that ends the sharing.
    for (const track of tracksOf(source)) track.addEventListener('ended', finish);
    const began = performance.now();
    const timer = setInterval(() => {
      const seconds = (performance.now() - began) / 1000;
      setCounts({ seconds, frames: recorder.frameCount, dropped: recorder.droppedFrames });
    }, 100);
    return () => {
      clearInterval(timer);
      stopSharing(source);
    };
  }

  async function finish() {
    const take = current.current;
    if (!take?.release) return;
    const finishing = take.recorder.finish();
    take.release();
    setStatus('finishing');
    // It rejects when the take is discarded, and after a failure, which has gone to `onError`.
    const finished = await finishing.catch(() => undefined);
    if (current.current !== take) return;
    current.current = undefined;
    setBlob(finished);
    setStatus('idle');
  }

  function discard() {
    if (!current.current) return;
    current.current.recorder.cancel();
    current.current.release?.();
    current.current = undefined;
    setCounts(NOTHING_YET);
    setStatus('idle');
  }

  function fail(message: string) {
    discard();
    setError(message);
  }

  useEffect(() => discard, []);
  return { status, counts, blob, error, start, finish, discard };
}

const tracksOf = (source: CaptureSource | undefined) => (source instanceof MediaStream ? source.getTracks() : []);

function stopSharing(source: CaptureSource | undefined) {
  for (const track of tracksOf(source)) track.stop();
}
