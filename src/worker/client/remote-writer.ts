import type { FormatWriter, WriterContext } from '../../codec/parts/writing/format-writer.ts';
import type { EncodeStep } from '../messages/encoding.ts';
import type { EncodingThread } from './encoding-thread.ts';

/** The page's side: a writer whose work is a job of a thread. The job ends with the file, or with a failure. */
export function createRemoteWriter(thread: EncodingThread, job: number, context: WriterContext): FormatWriter {
  let lastStep: Promise<void>;

  function send(step: EncodeStep): void {
    lastStep = thread.send(job, step).then(context.write);
    // The next call reports it.
    lastStep.catch((error) => thread.leave(job, error));
  }

  send({ type: 'start', options: context.options });
  return {
    // It waits for the frame before, not for this one, so the page prepares a frame while the worker encodes another.
    async add(frame) {
      await lastStep;
      send({ type: 'add', frame });
    },
    async finish() {
      await lastStep;
      send({ type: 'finish' });
      await lastStep;
      thread.leave(job);
    },
  };
}
