import { settings } from '../../base/settings.ts';
import { loadEncoderWasm } from '../../codec/encode/encoder-wasm.ts';
import { startEncoder, type Encoder } from '../../codec/encode/start-encoder.ts';
import { WRITERS } from '../../codec/encode/writers.ts';
import type { EncodeOptions } from '../../codec/parts/writing/encode-options.ts';
import type { CreateWriter } from '../../codec/parts/writing/format-writer.ts';
import { RemoteJob } from './remote-job.ts';
import { createRemoteWriter } from './remote-writer.ts';

/**
 * An encoder that works in the workers of the pool, or on this thread where none can start.
 * A caller that gives up before `finish` has resolved must abort the signal, which ends the workers' jobs.
 */
export function startBackgroundEncoder(options: EncodeOptions & { signal: AbortSignal }, total?: number): Encoder {
  const { format, signal } = options;

  async function loadWriter(): Promise<CreateWriter> {
    // A site that brings its own worker forbids Blob workers, and even trying one would be a policy violation.
    if (settings.workers === 0 || settings.createWorker) return WRITERS[format]();
    const job = new RemoteJob(format, signal);
    if (!(await job.started)) return WRITERS[format]();
    return (context) => createRemoteWriter(job, context);
  }

  return startEncoder(options, { writers: { [format]: loadWriter }, loadWasm: loadEncoderWasm, total });
}
