import { useEffect, useRef, useState } from 'react';
import { Choice } from './choice.tsx';
import { formatBytes, FORMATS } from './download.tsx';
import { NumberField } from './number-field.tsx';
import { isVideo, type FileFormat, type Opened } from './open-file.ts';
import { saveFile, type Saved, type SaveRequest } from './save-file.ts';
import { SavedFile } from './saved-file.tsx';
import { SliderField } from './slider-field.tsx';

const SIZINGS = { auto: 'Auto', quality: 'Quality', fit: 'Fit in…' };
const WITH_QUALITY = ['gif', 'webp', 'jpeg', 'jp2', 'mp4', 'webm'];
const WITH_FIT = ['gif', 'webp', 'jpeg', 'png'];

type Job = { done: number } | { saved: Saved } | { error: string } | undefined;

/** Encodes the frames, and offers the file. */
export function ExportPanel({ opened, frames, isEdited }: Pick<SaveRequest, 'opened' | 'frames' | 'isEdited'>) {
  const [chosenFormat, setFormat] = useState<FileFormat>(isVideo(opened.format) ? 'gif' : opened.format);
  const [sizing, setSizing] = useState<keyof typeof SIZINGS>('auto');
  const [percent, setPercent] = useState(80);
  const [kilobytes, setKilobytes] = useState(Math.ceil(opened.file.size / 2000));
  const [job, setJob] = useState<Job>();
  const running = useRef<AbortController>(undefined);

  const formats = formatsFor(opened);
  const format = chosenFormat in formats ? chosenFormat : 'webp';
  const quality = sizing === 'quality' && WITH_QUALITY.includes(format) ? percent / 100 : undefined;
  const targetBytes = sizing === 'fit' && WITH_FIT.includes(format) ? kilobytes * 1000 : undefined;

  function cancel() {
    running.current?.abort();
    setJob(undefined);
  }

  // A file made with other settings is out of date.
  useEffect(() => cancel, [frames, format, quality, targetBytes]);

  async function start() {
    const { signal } = (running.current = new AbortController());
    const report = (next: Job) => signal.aborted || setJob(next);
    report({ done: 0 });
    try {
      const request = { opened, frames, isEdited, format, quality, targetBytes };
      report({ saved: await saveFile(request, signal, (done) => report({ done })) });
    } catch (error) {
      report({ error: explain(error as Error, targetBytes) });
    }
  }

  const isRunning = job && 'done' in job;
  const hasFailed = job && 'error' in job;
  return (
    <section className="card stack" aria-label="Export">
      <Choice label="Format" options={formats} value={format} onChange={setFormat} />
      <Choice label="File size" options={SIZINGS} value={sizing} onChange={setSizing} />
      {quality !== undefined && (
        <SliderField label="Quality" text={`${percent}%`} min={1} max={100} value={percent} onChange={setPercent} />
      )}
      {targetBytes !== undefined && (
        <NumberField label="Fit in, kB" value={kilobytes} min={1} max={1e6} onChange={setKilobytes} />
      )}
      {sizing !== 'auto' && (quality ?? targetBytes) === undefined && (
        <p className="muted">{formats[format]} has no such setting.</p>
      )}
      {isVideo(format) && isVideo(opened.format) && <p className="muted">A video is saved without its sound.</p>}
      <button className={job && !hasFailed ? 'button' : 'button primary'} onClick={isRunning ? cancel : start}>
        {isRunning ? 'Cancel' : `Export ${formats[format]}`}
      </button>
      {isRunning && <progress className="studio-progress" aria-label="Exporting" value={job.done} />}
      <p role="status" className={hasFailed ? 'muted danger' : 'muted'}>
        {describe(job, opened.file, frames.length)}
      </p>
      {job && 'saved' in job && <SavedFile {...job.saved} />}
    </section>
  );
}

/** The animated formats, MP4, and the file's own. AVIF is only read. */
function formatsFor({ format }: Opened) {
  const own = format === 'avif' ? {} : { [format]: format === 'webm' ? 'WebM' : format.toUpperCase() };
  return { ...FORMATS, mp4: 'MP4', ...(format in FORMATS ? {} : own) } as Record<FileFormat, string>;
}

function describe(job: Job, original: File, frameCount: number): string {
  const size = formatBytes(original.size);
  if (!job) return `The original is ${size}.`;
  if ('error' in job) return job.error;
  if ('done' in job) return 'Exporting…';
  const fewer = job.saved.frameCount < frameCount ? ` It has ${job.saved.frameCount} of the ${frameCount} frames.` : '';
  return `Ready: ${Math.round((job.saved.file.size / original.size) * 100)}% of the original's ${size}.${fewer}`;
}

/** The library's message speaks of its options, which the user does not see. */
function explain({ message }: Error, targetBytes: number | undefined): string {
  const smallest = targetBytes && /smallest file reached is (\d+)/.exec(message)?.[1];
  if (!smallest) return message;
  return `The smallest that it gets is ${Math.ceil(Number(smallest) / 1000)} kB. Make it narrower, crop it or delete frames.`;
}
