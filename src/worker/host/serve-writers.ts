import { concatBytes } from '../../base/concat-bytes.ts';
import type { EncodeFormat } from '../../codec/parts/writing/encode-options.ts';
import type { CreateWriter, FormatWriter, WriterContext } from '../../codec/parts/writing/format-writer.ts';
import { packError, type EncodeReply, type EncodeRequest, type EncodeStep } from '../messages/encoding.ts';
import { announceReady, loadWasmFromPage } from './worker-scope.ts';

/** A file that is being written, and its bytes that the page has not been sent yet. */
interface Job {
  writer: FormatWriter;
  chunks: Uint8Array[];
}

/** The worker's side: writes files, with these writers. */
export function serveWriters(writers: Partial<Record<EncodeFormat, CreateWriter>>): void {
  const jobs = new Map<number, Job>();
  let lockHeld: Promise<void> | undefined;

  function start(options: WriterContext['options']): Job {
    const chunks: Uint8Array[] = [];
    const write = (chunk: Uint8Array): void => void chunks.push(chunk);
    return { writer: writers[options.format]!({ options, loadWasm: loadWasmFromPage, write }), chunks };
  }

  async function answer(job: number, step: EncodeStep): Promise<void> {
    try {
      if (step.type === 'start') jobs.set(job, start(step.options));
      const { writer, chunks } = jobs.get(job)!;
      lockHeld ??= holdLock();
      await lockHeld;
      if (step.type === 'add') await writer.add(step.frame);
      if (step.type === 'finish') await writer.finish();
      const bytes = concatBytes(chunks.splice(0));
      postMessage({ type: 'written', job, bytes } satisfies EncodeReply, { transfer: [bytes.buffer] });
    } catch (error) {
      postMessage({ type: 'failed', job, error: packError(error) } satisfies EncodeReply);
    }
  }

  addEventListener('message', ({ data: request }: MessageEvent<EncodeRequest | { type: 'wasm' }>) => {
    if (request.type === 'drop') jobs.delete(request.job);
    else if (request.type !== 'wasm') void answer(request.job, request);
  });
  // As an uncaught error, the page hears of it and does not wait for a reply.
  addEventListener('messageerror', () => reportError(new Error('A frame did not arrive')));
  announceReady();
}

/** Takes a lock for life, so that the page can tell this worker's death from a frame that takes long. */
async function holdLock(): Promise<void> {
  if (!navigator.locks) return;
  const lock = `animated-image-kit-${crypto.randomUUID()}`;
  await new Promise<void>((held) => {
    const hold = () => {
      postMessage({ type: 'alive', lock } satisfies EncodeReply);
      held();
      return new Promise(() => {});
    };
    // A sandboxed page may not use locks.
    navigator.locks.request(lock, hold).catch(() => held());
  });
}
