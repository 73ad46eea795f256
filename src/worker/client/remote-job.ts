import type { EncodeFormat } from '../../codec/parts/writing/encode-options.ts';
import type { EncodeStep } from '../messages/encoding.ts';
import { threadFor, threadsBeside } from './encoding-pool.ts';
import type { EncodingThread } from './encoding-thread.ts';

/** The writing of one file: a job in the writer's thread, and once the writer asks for help, one in each other thread. */
export class RemoteJob {
  /** Whether the writer's thread has started. */
  readonly started: Promise<boolean>;
  readonly #format: EncodeFormat;
  readonly #thread: EncodingThread;
  readonly #id: number;
  readonly #joined: { thread: EncodingThread; id: number }[] = [];
  readonly #life = new AbortController();

  constructor(format: EncodeFormat, signal: AbortSignal) {
    this.#format = format;
    this.#thread = threadFor(format);
    this.#id = this.#join(this.#thread);
    this.started = this.#thread.started;
    signal.addEventListener('abort', () => this.end(signal.reason), { signal: this.#life.signal });
  }

  /** Resolves to the bytes that the step adds to the file. A step that fails ends the job. */
  send(step: EncodeStep): Promise<Uint8Array> {
    this.#life.signal.throwIfAborted();
    const reply = this.#thread.send(this.#id, step);
    reply.catch((error) => this.end(error));
    return reply;
  }

  /** Steps that are under way, and any later ones, reject with the reason. */
  end(reason?: unknown): void {
    this.#life.abort(reason);
    for (const { thread, id } of this.#joined.splice(0)) thread.leave(id, this.#life.signal.reason);
  }

  #join(thread: EncodingThread): number {
    const id = thread.join({ onNeedsHelp: () => this.#recruit(), onDeath: (error) => this.end(error) });
    this.#joined.push({ thread, id });
    return id;
  }

  /** Tasks go straight from worker to worker, so they never wait for the page. */
  #recruit(): void {
    for (const helper of threadsBeside(this.#format, this.#thread)) {
      const id = this.#join(helper);
      const connect = (hasStarted: boolean): void => {
        if (!hasStarted || this.#life.signal.aborted) return;
        const { port1, port2 } = new MessageChannel();
        helper.connect(id, 'writer', port1);
        this.#thread.connect(this.#id, 'helper', port2);
      };
      // The writer can do without a helper that fails to start.
      helper.started.then(connect, () => {});
    }
  }
}
