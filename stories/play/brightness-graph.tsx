import { findFlash, type Flash } from 'animated-image-kit/edit';
import { openFrames, type Source } from 'animated-image-kit/player';
import { useEffect, useState } from 'react';

interface Analysis {
  /** Each frame's start, and its mean luminance from 0 to 1. */
  points: [time: number, luminance: number][];
  duration: number;
  flash: Flash | undefined;
}

const LINEAR = Array.from({ length: 256 }, (_, value) =>
  value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4,
);
/** How many pixels across and down are measured in each frame. */
const SAMPLES = 64;
const seconds = (time: number) => `${(time / 1000).toFixed(1)} s`;

/** A file's brightness over time, with the place of play and the first flashing. */
export function BrightnessGraph({ source, time }: { source: Source; time: number }) {
  const [analysis, setAnalysis] = useState<Analysis | Error>();
  useEffect(() => {
    const stop = new AbortController();
    analyse(source, stop.signal).then(setAnalysis, (error) => stop.signal.aborted || setAnalysis(error));
    return () => stop.abort();
  }, [source]);

  if (analysis instanceof Error) return <p className="danger">Its brightness could not be measured.</p>;
  if (!analysis) return <p className="card muted brightness">Measuring…</p>;
  const { points, duration, flash } = analysis;
  const x = (at: number) => (100 * at) / (duration || 1);
  const line = points.map(([at, luminance], index) => `${index ? `H${x(at)}V` : 'M0 '}${100 - 100 * luminance}`);
  const finding = flash
    ? `${flash.kind === 'red' ? 'Red flashing' : 'Flashing'} begins at ${seconds(flash.time)}`
    : 'No flashing found at its own size and speed';
  return (
    <figure className="card stack brightness">
      <figcaption className="row">
        <h2>Mean brightness, from black to white</h2>
        <span className={flash ? 'danger' : 'muted'}>{finding}</span>
      </figcaption>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label={`Brightness over time. ${finding}.`}>
        {flash && <path className="flashing" d={`M${x(flash.time)} 0V100`} />}
        <path className="line" d={`${line.join('')}H100`} />
        <path className="playhead" d={`M${x(time)} 0V100`} />
      </svg>
      <div className="row muted">
        <span>0 s</span>
        <span>Play is at {seconds(time)}</span>
        <span>{seconds(duration)}</span>
      </div>
      <p className="muted">
        A picture fails when a large enough part of it turns brighter and darker, or to and from red, seven times within
        a second. The guard follows each small cell by itself; this line is their mean.
      </p>
    </figure>
  );
}

async function analyse(source: Source, signal: AbortSignal): Promise<Analysis> {
  const frames = await openFrames(source, { signal });
  try {
    const points: Analysis['points'] = [];
    let duration = 0;
    for (const [index, frameDuration] of frames.durations.entries()) {
      const bitmap = await frames.frame(index, { signal });
      points.push([duration, meanLuminance(bitmap)]);
      bitmap.close();
      duration += frameDuration;
    }
    return { points, duration, flash: await findFlash(frames, { signal }) };
  } finally {
    frames.close();
  }
}

function meanLuminance(bitmap: ImageBitmap): number {
  const context = new OffscreenCanvas(SAMPLES, SAMPLES).getContext('2d', { willReadFrequently: true })!;
  context.imageSmoothingEnabled = false;
  context.drawImage(bitmap, 0, 0, SAMPLES, SAMPLES);
  const { data } = context.getImageData(0, 0, SAMPLES, SAMPLES);
  let sum = 0;
  for (let at = 0; at < data.length; at += 4) {
    sum += 0.2126 * LINEAR[data[at]] + 0.7152 * LINEAR[data[at + 1]] + 0.0722 * LINEAR[data[at + 2]];
  }
  return sum / (data.length / 4);
}
