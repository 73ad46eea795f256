import { concatBytes } from '../../base/concat-bytes.ts';
import { defer, type Deferred } from '../../base/defer.ts';
import type { EncodeFormat } from '../../codec/parts/writing/encode-options.ts';
import type { Compress, CompressionTask, CreateWriter, FormatWriter } from '../../codec/parts/writing/format-writer.ts';
import {
  packError,
  unpackError,
  type EncodeReply,
  type EncodeRequest,
  type EncodeStep,
  type TaskResult,
} from '../messages/encoding.ts';
import { announceReady, loadWasmFromPage } from './worker-scope.ts';

/** A file that is being written, or one task. */
interface Job {
  id: number;
  writer?: FormatWriter;
  /** The bytes that the page has not been sent yet. */
  chunks: Uint8Array[];
  /** Resolves once the steps so far are answered, to whether they all went well. */
  steps: Promise<boolean>;
  /** The tasks that the pool has, by number. */
  delegated: Map<number, Deferred<Uint8Array>>;
}

/** The worker's side: writes files with these writers, and does their kind of task for any worker of the pool. */
export function serveWriters<Task extends CompressionTask>(
  writers: Partial<Record<EncodeFormat, CreateWriter>>,
  compress?: Compress<Task>,
): void {
  const jobs = new Map<number, Job>();
  let lockHeld: Promise<boolean> | undefined;
  let nextTask = 0;

  function delegate(job: Job, task: CompressionTask): Promise<Uint8Array> {
    const id = nextTask++;
    reply({ type: 'task', job: job.id, id, task }, [task.data.buffer]);
    job.delegated.set(id, defer());
    return job.delegated.get(id)!.promise;
  }

  function settle({ delegated }: Job, result: TaskResult): void {
    const { resolve, reject } = delegated.get(result.id)!;
    delegated.delete(result.id);
    if ('bytes' in result) resolve(result.bytes);
    else reject(unpackError(result.error));
  }

  async function take(job: Job, step: EncodeStep): Promise<void> {
    const write = (chunk: Uint8Array): void => void job.chunks.push(chunk);
    if (step.type === 'compress') write(await compress!(step.task as Task, loadWasmFromPage));
    else if (step.type === 'add') await job.writer!.add(step.frame);
    else if (step.type === 'finish') await job.writer!.finish();
    else {
      const { options } = step;
      const context = { options, write, loadWasm: loadWasmFromPage };
      job.writer = writers[options.format]!({ ...context, delegate: (task) => delegate(job, task) });
    }
  }

  async function answer(job: Job, step: EncodeStep): Promise<boolean> {
    try {
      await take(job, step);
      const bytes = concatBytes(job.chunks.splice(0));
      reply({ type: 'written', job: job.id, bytes }, [bytes.buffer]);
      return true;
    } catch (error) {
      reply({ type: 'failed', job: job.id, error: packError(error) });
      return false;
    }
  }

  function enqueue(id: number, step: EncodeStep): void {
    lockHeld ??= holdLock().then(() => true);
    const job: Job = jobs.get(id) ?? { id, chunks: [], steps: lockHeld, delegated: new Map() };
    jobs.set(id, job);
    job.steps = job.steps.then((wentWell) => wentWell && jobs.has(id) && answer(job, step));
  }

  addEventListener('message', ({ data: request }: MessageEvent<EncodeRequest | { type: 'wasm' }>) => {
    if (request.type === 'wasm') return;
    if (request.type === 'drop') jobs.delete(request.job);
    else if (request.type !== 'compressed') enqueue(request.job, request);
    else if (jobs.has(request.job)) settle(jobs.get(request.job)!, request);
  });
  // As an uncaught error, the page hears of it and does not wait for a reply.
  addEventListener('messageerror', () => reportError(new Error('A frame did not arrive')));
  announceReady();
}

function reply(message: EncodeReply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

/** Takes a lock for life, so that the page can tell this worker's death from a frame that takes long. */
async function holdLock(): Promise<void> {
  if (!navigator.locks) return;
  const lock = `animated-image-kit-${crypto.randomUUID()}`;
  await new Promise<void>((held) => {
    const hold = () => {
      reply({ type: 'alive', lock });
      held();
      return new Promise(() => {});
    };
    // A sandboxed page may not use locks.
    navigator.locks.request(lock, hold).catch(() => held());
  });
}
