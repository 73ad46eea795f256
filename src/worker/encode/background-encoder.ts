import type { EncodeFormat, EncodeOptions } from '../../codec/encode/encode-options.ts';
import { loadEncoderWasm } from '../../codec/encode/encoder-wasm.ts';
import type { CreateWriter } from '../../codec/encode/format-writer.ts';
import { startEncoder, type Encoder } from '../../codec/encode/start-encoder.ts';
import { WRITERS } from '../../codec/encode/writers.ts';
import { settings } from '../settings.ts';
import { startBlobWorker } from '../start-worker.ts';
import { createRemoteWriter } from './remote-writer.ts';

const loadStills = () => import('./stills-entry.ts?worker-source');

/** One worker for each family, so that making a GIF downloads no other encoder. */
const WORKER_SOURCES: Record<EncodeFormat, () => Promise<{ default: string }>> = {
  gif: () => import('./gif-entry.ts?worker-source'),
  png: () => import('./png-entry.ts?worker-source'),
  webp: () => import('./webp-entry.ts?worker-source'),
  jpeg: () => import('./jpeg-entry.ts?worker-source'),
  jp2: () => import('./jp2-entry.ts?worker-source'),
  tiff: loadStills,
  bmp: loadStills,
  ico: loadStills,
  icns: loadStills,
};

/**
 * An encoder that works in a worker of its own, or on this thread where none can start.
 * A caller that gives up before `finish` has resolved must abort the signal, which ends the worker.
 */
export function startBackgroundEncoder(options: EncodeOptions & { signal: AbortSignal }, total?: number): Encoder {
  const { format, signal } = options;

  async function loadWriter(): Promise<CreateWriter> {
    const worker = await startWorker(format);
    if (!worker) return WRITERS[format]();
    if (signal.aborted) worker.terminate();
    else signal.addEventListener('abort', () => worker.terminate());
    return (context) => createRemoteWriter(worker, context, signal);
  }

  return startEncoder(options, { writers: { [format]: loadWriter }, loadWasm: loadEncoderWasm, total });
}

async function startWorker(format: EncodeFormat): Promise<Worker | undefined> {
  // A site that brings its own worker forbids Blob workers, and even trying one would be a policy violation.
  if (typeof Worker === 'undefined' || settings.workers === 0 || settings.createWorker) return undefined;
  return startBlobWorker((await WORKER_SOURCES[format]()).default);
}
