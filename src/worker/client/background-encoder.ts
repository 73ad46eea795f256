import { loadEncoderWasm } from '../../codec/encode/encoder-wasm.ts';
import { startEncoder, type Encoder } from '../../codec/encode/start-encoder.ts';
import { WRITERS } from '../../codec/encode/writers.ts';
import type { EncodeFormat, EncodeOptions } from '../../codec/parts/encode-options.ts';
import type { CreateWriter } from '../../codec/parts/format-writer.ts';
import { startNodeThread, type EncodingWorker } from './node-thread.ts';
import { createRemoteWriter } from './remote-writer.ts';
import { settings } from './settings.ts';
import { startBlobWorker } from './start-worker.ts';

/** One worker for each family, so that making a GIF downloads no other encoder. The small writers share `stills`. */
const ENTRIES = import.meta.glob<string>('./*.ts', {
  base: '../entries/encode',
  query: '?worker-source',
  import: 'default',
});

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

async function startWorker(format: EncodeFormat): Promise<EncodingWorker | undefined> {
  // A site that brings its own worker forbids Blob workers, and even trying one would be a policy violation.
  if (settings.workers === 0 || settings.createWorker) return undefined;
  const loadSource = ENTRIES[`./${format}.ts`] ?? ENTRIES['./stills.ts'];
  return typeof Worker === 'undefined' ? startNodeThread(loadSource) : startBlobWorker(await loadSource());
}
