import { loadEncoderWasm } from '../../codec/encode/encoder-wasm.ts';
import { startEncoder, type Encoder } from '../../codec/encode/start-encoder.ts';
import { WRITERS } from '../../codec/encode/writers.ts';
import type { EncodeFormat, EncodeOptions } from '../../codec/parts/writing/encode-options.ts';
import type { CreateWriter } from '../../codec/parts/writing/format-writer.ts';
import { EncodingThread } from './encoding-thread.ts';
import { countCores, startNodeThread, type EncodingWorker } from './node-thread.ts';
import { createRemoteWriter } from './remote-writer.ts';
import { settings } from '../../base/settings.ts';
import { startBlobWorker } from './start-worker.ts';

/** One worker for each family, so that making a GIF downloads no other encoder. The small writers share `stills`. */
const ENTRIES = import.meta.glob<string>('./*.ts', {
  base: '../entries/encode',
  query: '?worker-source',
  import: 'default',
});

/** More than this would only wait for the calling thread, which makes the frames. */
const MOST_WORKERS = 4;

/** Running threads, by family. */
const pools = new Map<string, EncodingThread[]>();

/**
 * An encoder that works in a worker of the pool, or on this thread where none can start.
 * A caller that gives up before `finish` has resolved must abort the signal, which ends the worker's job.
 */
export function startBackgroundEncoder(options: EncodeOptions & { signal: AbortSignal }, total?: number): Encoder {
  const { format, signal } = options;

  async function loadWriter(): Promise<CreateWriter> {
    // A site that brings its own worker forbids Blob workers, and even trying one would be a policy violation.
    if (settings.workers === 0 || settings.createWorker) return WRITERS[format]();
    const thread = threadFor(format);
    const job = thread.join();
    signal.addEventListener('abort', () => thread.leave(job, signal.reason));
    if (!(await thread.started)) return WRITERS[format]();
    return (context) => createRemoteWriter(thread, job, context);
  }

  return startEncoder(options, { writers: { [format]: loadWriter }, loadWasm: loadEncoderWasm, total });
}

/** The least busy thread for a format. One is started if all are in use and the settings allow it. */
function threadFor(format: EncodeFormat): EncodingThread {
  const { workers = Math.min(countCores(), MOST_WORKERS) } = settings;
  const family = `./${format}.ts` in ENTRIES ? `./${format}.ts` : './stills.ts';
  const pool = (pools.get(family) ?? []).filter((thread) => !thread.ended);
  pool.sort((a, b) => a.jobCount - b.jobCount);
  const allAreInUse = pool.every((thread) => thread.jobCount > 0);
  if (allAreInUse && pool.length < workers) pool.unshift(new EncodingThread(startWorker(family), loadEncoderWasm));
  pools.set(family, pool);
  return pool[0];
}

async function startWorker(family: string): Promise<EncodingWorker | undefined> {
  const loadSource = ENTRIES[family];
  return typeof Worker === 'undefined' ? startNodeThread(loadSource) : startBlobWorker(await loadSource());
}
