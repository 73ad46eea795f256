import { createRecorder, type CaptureSource, type Recorder, type RecorderOptions } from 'animated-image-kit/edit';
import { useEffect, useRef, useState } from 'react';

const NOTHING_YET = { seconds: 0, frames: 0, dropped: 0 };

/** One recording at a time, as React state. */
export function useRecording() {
  const [status, setStatus] = useState<'idle' | 'recording' | 'finishing'>('idle');
  const [counts, setCounts] = useState(NOTHING_YET);
  const [blob, setBlob] = useState<Blob>();
  const [error, setError] = useState<Error>();
  const current = useRef<{ recorder: Recorder; release: () => void }>(undefined);

  function start(source: CaptureSource, options: RecorderOptions) {
    current.current?.recorder.cancel();
    current.current?.release();
    const recorder = createRecorder({ ...options, mode: 'realtime', onError: fail });
    recorder.capture(source);

    const began = performance.now();
    const count = () =>
      setCounts({
        seconds: (performance.now() - began) / 1000,
        frames: recorder.frameCount,
        dropped: recorder.droppedFrames,
      });
    const timer = setInterval(count, 100);
    const tracks = source instanceof MediaStream ? source.getTracks() : [];
    // The browser has its own button that ends the sharing.
    for (const track of tracks) track.addEventListener('ended', finish);
    function release() {
      count();
      clearInterval(timer);
      for (const track of tracks) track.stop();
    }

    current.current = { recorder, release };
    setCounts(NOTHING_YET);
    setError(undefined);
    setStatus('recording');
  }

  async function finish() {
    const { recorder, release } = current.current!;
    const finishing = recorder.finish();
    release();
    current.current = { recorder, release() {} };
    setStatus('finishing');
    // A failure has gone to `onError`.
    setBlob(await finishing.catch(() => undefined));
    setStatus('idle');
  }

  function cancel() {
    current.current?.recorder.cancel();
    current.current?.release();
    current.current = undefined;
    setCounts(NOTHING_YET);
    setStatus('idle');
  }

  function fail(reason: Error) {
    cancel();
    setError(reason);
  }

  useEffect(() => cancel, []);
  return { status, counts, blob, error, start, finish, cancel, fail };
}
