import { settings } from '../../base/settings.ts';
import { loadEncoderWasm } from '../../codec/encode/encoder-wasm.ts';
import { startEncoder, type Encoder } from '../../codec/encode/start-encoder.ts';
import { WRITERS } from '../../codec/encode/writers.ts';
import type { EncodeFormat, EncodeOptions } from '../../codec/parts/writing/encode-options.ts';
import type { CompressionTask, CreateWriter } from '../../codec/parts/writing/format-writer.ts';
import { threadFor } from './encoding-pool.ts';
import type { EncodingThread } from './encoding-thread.ts';
import { createRemoteWriter } from './remote-writer.ts';

/**
 * An encoder that works in the workers of the pool, or on this thread where none can start.
 * A caller that gives up before `finish` has resolved must abort the signal, which ends the workers' jobs.
 */
export function startBackgroundEncoder(options: EncodeOptions & { signal: AbortSignal }, total?: number): Encoder {
  const { format, signal } = options;
  return startEncoder(options, {
    writers: { [format]: () => loadWriter(format, signal) },
    loadWasm: loadEncoderWasm,
    total,
  });
}

async function loadWriter(format: EncodeFormat, signal: AbortSignal): Promise<CreateWriter> {
  // A site that brings its own worker forbids Blob workers, and even trying one would be a policy violation.
  if (settings.workers === 0 || settings.createWorker) return WRITERS[format]();
  const home = threadFor(format);
  const writer = { thread: home, job: home.join((task) => compressIn(threadFor(format, home), task)) };
  const jobs = new Set([writer]);
  signal.addEventListener('abort', () => jobs.forEach(({ thread, job }) => thread.leave(job, signal.reason)));

  /** Each task is a job of its own. It goes back to the writer's thread if the other does not start. */
  async function compressIn(thread: EncodingThread, task: CompressionTask): Promise<Uint8Array> {
    const entry = { thread, job: thread.join() };
    jobs.add(entry);
    try {
      const hasStarted = await thread.started;
      signal.throwIfAborted();
      return await (hasStarted ? thread.send(entry.job, { type: 'compress', task }) : compressIn(home, task));
    } finally {
      jobs.delete(entry);
      thread.leave(entry.job);
    }
  }

  if (!(await home.started)) return WRITERS[format]();
  return (context) => createRemoteWriter(home, writer.job, context);
}
