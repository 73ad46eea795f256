import type { FormatWriter, WriterContext } from '../../codec/parts/writing/format-writer.ts';
import type { EncodeStep } from '../messages/encoding.ts';
import type { RemoteJob } from './remote-job.ts';

/** The most frames, and bytes of them, that are on their way through the worker. It always has room for one. */
const MOST_STEPS = 8;
const MOST_BYTES = 2 ** 23;

/** The page's side: a writer whose work is done by workers. Their job ends with the file, or with a failure. */
export function createRemoteWriter(job: RemoteJob, context: WriterContext): FormatWriter {
  const unanswered: Promise<void>[] = [];

  function send(step: EncodeStep): void {
    const written = job.send(step).then(context.write);
    // A later call reports it.
    written.catch(() => {});
    unanswered.push(written);
  }

  async function waitUntilAtMost(steps: number): Promise<void> {
    while (unanswered.length > steps) await unanswered.shift();
  }

  send({ type: 'start', options: context.options });
  return {
    // The worker finds its next frame waiting, and the page prepares more meanwhile.
    async add(frame) {
      await waitUntilAtMost(Math.min(MOST_STEPS - 1, Math.floor(MOST_BYTES / frame.data.length)));
      send({ type: 'add', frame });
    },
    async finish() {
      send({ type: 'finish' });
      await waitUntilAtMost(0);
      job.end();
    },
  };
}
