import { concatBytes } from '../../base/concat-bytes.ts';
import type { LoadWasm } from '../../base/wasm.ts';
import type { EncodeFormat } from '../../codec/parts/writing/encode-options.ts';
import type { CreateWriter, FormatWriter, RunTask, WriterContext } from '../../codec/parts/writing/format-writer.ts';
import { packError, type EncodeReply, type EncodeRequest, type EncodeStep } from '../messages/encoding.ts';
import { Crew, serveTasks } from './crew.ts';
import { announceReady, loadWasmFromPage } from './worker-scope.ts';

/** A file that is being written. */
interface Job {
  writer?: FormatWriter;
  crew: Crew;
  /** The bytes that the page has not been sent yet. */
  chunks: Uint8Array[];
  /** Resolves once the steps so far are answered, to whether they all went well. */
  steps: Promise<boolean>;
}

/** The worker's side: writes files with these writers, and helps those of other workers with their tasks. */
export function serveWriters<Task extends object>(
  writers: Partial<Record<EncodeFormat, CreateWriter>>,
  createHelper?: (loadWasm: LoadWasm) => RunTask<Task, object>,
): void {
  const jobs = new Map<number, Job>();
  let lockHeld: Promise<void> | undefined;

  function createWriter({ chunks, crew }: Job, options: WriterContext['options']): FormatWriter {
    const write = (chunk: Uint8Array): void => void chunks.push(chunk);
    return writers[options.format]!({ options, write, loadWasm: loadWasmFromPage, share: crew.share });
  }

  async function answer(id: number, job: Job, step: EncodeStep): Promise<boolean> {
    try {
      if (step.type === 'start') job.writer = createWriter(job, step.options);
      else await (step.type === 'add' ? job.writer!.add(step.frame) : job.writer!.finish());
      const bytes = concatBytes(job.chunks.splice(0));
      reply({ type: 'written', job: id, bytes }, [bytes.buffer]);
      return true;
    } catch (error) {
      reply({ type: 'failed', job: id, error: packError(error) });
      return false;
    }
  }

  function enqueue(id: number, step: EncodeStep, ready: Promise<void>): void {
    if (step.type === 'start') {
      const crew = new Crew(() => reply({ type: 'needs-help', job: id }));
      jobs.set(id, { crew, chunks: [], steps: ready.then(() => true) });
    }
    const job = jobs.get(id)!;
    job.steps = job.steps.then((wentWell) => wentWell && jobs.has(id) && answer(id, job, step));
  }

  addEventListener('message', ({ data: request }: MessageEvent<EncodeRequest | { type: 'wasm' }>) => {
    if (request.type === 'wasm') return;
    lockHeld ??= holdLock();
    if (request.type === 'drop') {
      jobs.get(request.job)?.crew.dismiss();
      jobs.delete(request.job);
    } else if (request.type !== 'connect') enqueue(request.job, request, lockHeld);
    else if (request.to === 'helper') jobs.get(request.job)!.crew.addHelper(request.port);
    else serveTasks(request.port, createHelper!(loadWasmFromPage));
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
