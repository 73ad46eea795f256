import { AnimatedImagePlayer } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { useEffect, useMemo, useRef, useState } from 'react';
import { Facts } from '../shared/facts.tsx';
import { Page } from '../shared/page.tsx';
import { useLeaveQuestion } from '../shared/use-leave-question.ts';
import { Choice } from '../studio/choice.tsx';
import { Download, FORMATS, type Format } from '../studio/download.tsx';
import './recorder.css';
import { clear, Sketch } from './sketch.tsx';
import { useRecording } from './use-recording.ts';

const SOURCES = { sketch: 'This canvas', screen: 'A window' };
const RATES = { '10': '10', '20': '20', '30': '30' };
const BADGES = { starting: 'Starting…', recording: 'Recording', finishing: 'Finishing…' };

/** Phones cannot, and neither can a page that is not served securely. */
const canShareWindow = !!navigator.mediaDevices?.getDisplayMedia;

export function Recorder() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [source, setSource] = useState<keyof typeof SOURCES>('sketch');
  const [format, setFormat] = useState<Format>('gif');
  const [rate, setRate] = useState<keyof typeof RATES>('20');
  const { status, counts, blob, error, start, finish, discard } = useRecording();
  const isIdle = status === 'idle';
  useLeaveQuestion(!isIdle || blob !== undefined);

  function record() {
    const openSource = async () => (source === 'sketch' ? canvas.current! : navigator.mediaDevices.getDisplayMedia());
    start(openSource, { format, frameRate: Number(rate), width: 640, speed: 'fast' });
  }

  return (
    <Page wide title="Recorder" lead="Press Record and draw on the canvas, or share a window. It is encoded as you go.">
      <div className="split">
        <section className="card stack recorder-live" aria-label="Live picture">
          <Sketch canvas={canvas} />
          <p role="status" className={isIdle ? 'visually-hidden' : 'recorder-badge'}>
            {isIdle ? blob && 'The recording is ready below.' : BADGES[status]}
          </p>
          {/* Were Record and Stop one button, a double click would press both. With `aria-disabled`, each keeps the focus. */}
          <div className="row recorder-actions">
            <button className="button primary" aria-disabled={!isIdle} onClick={record}>
              Record
            </button>
            <button className="button primary" aria-disabled={status !== 'recording'} onClick={finish}>
              Stop
            </button>
            <button className="button" aria-disabled={isIdle} onClick={discard}>
              Discard
            </button>
            <button className="button" onClick={() => clear(canvas.current!)}>
              Clear
            </button>
          </div>
          {error && (
            <p className="muted danger" role="alert">
              {error}
            </p>
          )}
          <Facts facts={{ Length: `${counts.seconds.toFixed(1)} s`, Frames: counts.frames, Dropped: counts.dropped }} />
        </section>

        <section className="card stack" aria-label="Settings">
          {canShareWindow && (
            <Choice label="Source" options={SOURCES} value={source} disabled={!isIdle} onChange={setSource} />
          )}
          <Choice label="Format" options={FORMATS} value={format} disabled={!isIdle} onChange={setFormat} />
          <Choice label="Frames a second" options={RATES} value={rate} disabled={!isIdle} onChange={setRate} />
        </section>

        {blob && <Result blob={blob} />}
      </div>
    </Page>
  );
}

function Result({ blob }: { blob: Blob }) {
  const file = useMemo(() => new File([blob], blob.type.replace('image/', 'recording.'), { type: blob.type }), [blob]);
  const heading = useRef<HTMLDivElement>(null);
  useEffect(() => void heading.current!.scrollIntoView({ block: 'nearest' }), [blob]);
  return (
    <section className="card stack" aria-label="Result">
      <div ref={heading} className="row recorder-heading">
        <h2>{file.name}</h2>
        <Download file={file} />
      </div>
      <AnimatedImagePlayer className="recorder-result" src={file} alt="Your recording" flashGuard />
    </section>
  );
}
