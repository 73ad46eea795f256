import { concatBytes } from '../../base/concat-bytes.ts';
import type { EncodeFormat } from '../../codec/parts/encode-options.ts';
import type { CreateWriter, FormatWriter } from '../../codec/parts/format-writer.ts';
import { packError, type EncodeReply, type EncodeRequest } from '../messages/encoding.ts';
import { announceReady, loadWasmFromPage } from './worker-scope.ts';

/** The worker's side: writes one file, with one of these writers. */
export function serveWriters(writers: Partial<Record<EncodeFormat, CreateWriter>>): void {
  const chunks: Uint8Array[] = [];
  let writer: FormatWriter;

  async function answer(work: () => unknown): Promise<void> {
    try {
      await work();
      const bytes = concatBytes(chunks.splice(0));
      postMessage({ type: 'written', bytes } satisfies EncodeReply, { transfer: [bytes.buffer] });
    } catch (error) {
      postMessage({ type: 'failed', error: packError(error) } satisfies EncodeReply);
    }
  }

  async function start({ options }: EncodeRequest & { type: 'start' }): Promise<void> {
    await holdLock();
    writer = writers[options.format]!({ options, loadWasm: loadWasmFromPage, write: (chunk) => chunks.push(chunk) });
  }

  addEventListener('message', ({ data: request }: MessageEvent<EncodeRequest>) => {
    if (request.type === 'start') void answer(() => start(request));
    if (request.type === 'add') void answer(() => writer.add(request.frame));
    if (request.type === 'finish') void answer(() => writer.finish());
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
