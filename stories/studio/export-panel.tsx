import { AnimatedImageView } from 'animated-image-kit';
import type { ImageFrames } from 'animated-image-kit/edit';
import { useEffect, useRef, useState } from 'react';
import { Choice } from './choice.tsx';
import { Download, formatBytes, FORMATS, type Format } from './download.tsx';
import { SliderField } from './slider-field.tsx';

type Job = { done: number } | { file: File } | { error: Error } | undefined;

/** Encodes the frames, and offers the file. */
export function ExportPanel({ frames, original }: { frames: ImageFrames; original: File }) {
  const [format, setFormat] = useState<Format>('gif');
  const [quality, setQuality] = useState(80);
  const [job, setJob] = useState<Job>();
  const running = useRef<AbortController>(undefined);

  function cancel() {
    running.current?.abort();
    setJob(undefined);
  }

  // A file made with other settings is out of date.
  useEffect(() => cancel, [frames, format, quality]);

  async function start() {
    const { signal } = (running.current = new AbortController());
    setJob({ done: 0 });
    try {
      const bytes = await frames.encode({
        format,
        quality: quality / 100,
        signal,
        onProgress: (progress) => setJob({ done: progress.frames }),
      });
      const name = `${original.name.replace(/\.\w+$/, '')}-edited.${format}`;
      setJob({ file: new File([bytes], name, { type: `image/${format}` }) });
    } catch (error) {
      if (!signal.aborted) setJob({ error: error as Error });
    }
  }

  const isRunning = job && 'done' in job;
  return (
    <section className="card stack" aria-label="Export">
      <Choice label="Format" options={FORMATS} value={format} onChange={setFormat} />
      <SliderField
        label="Quality"
        text={format === 'png' ? 'Exact' : `${quality}%`}
        min={1}
        max={100}
        value={format === 'png' ? 100 : quality}
        disabled={format === 'png'}
        onChange={setQuality}
      />
      <button className={job && !('error' in job) ? 'button' : 'button primary'} onClick={isRunning ? cancel : start}>
        {isRunning ? 'Cancel' : `Export ${FORMATS[format]}`}
      </button>
      {isRunning && <progress className="studio-progress" aria-label="Encoding" value={job.done} max={frames.length} />}
      {job && 'file' in job && (
        <>
          <Download file={job.file} />
          <AnimatedImageView
            className="studio-result checkerboard"
            src={job.file}
            alt="The new file"
            autoPlayLimit={5000}
          />
        </>
      )}
      <p role="status" className={job && 'error' in job ? 'muted danger' : 'muted'}>
        {describe(job, original)}
      </p>
    </section>
  );
}

function describe(job: Job, original: File): string {
  if (!job) return `The original is ${formatBytes(original.size)}.`;
  if ('error' in job) return job.error.message;
  if ('done' in job) return 'Encoding…';
  return `Ready: ${Math.round((job.file.size / original.size) * 100)}% of the original's ${formatBytes(original.size)}.`;
}
