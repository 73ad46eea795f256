import { ImageError } from '../../base/image-error.ts';
import type { ReadChunk } from '../../codec/decode/read-head.ts';
import { toWire } from '../messages/wire-error.ts';
import type { Connection } from './thread.ts';

/**
 * Reading stops while this much waits for the thread. So the page never holds more of a file, and each answer of the thread
 * starts a new task, however fast the file comes.
 */
export const WAITING_BYTES = 2 ** 20;

/** Passes a file on to its thread, one message at a time. The chunks that `read` gives are given away. */
export class FileSender {
  /** Rejects if the file could not be read to its end. */
  readonly reading: Promise<void>;
  readonly #connection: Connection;
  #chunks: Uint8Array[] = [];
  #waitingBytes = 0;
  #ending: { broken?: ImageError } | undefined;
  /** It starts by waiting for the image to be opened. */
  #state: 'idle' | 'waiting' | 'last' | 'done' = 'waiting';
  #readOn: (() => void) | undefined;

  constructor(read: ReadChunk, connection: Connection) {
    this.#connection = connection;
    this.reading = this.#readAll(read);
  }

  /** Whether the thread has yet to take a message. */
  get busy(): boolean {
    return this.#state === 'waiting' || this.#state === 'last';
  }

  get isDone(): boolean {
    return this.#state === 'done';
  }

  onTaken(): void {
    this.#state = this.#state === 'last' ? 'done' : 'idle';
    this.#send();
  }

  async #readAll(read: ReadChunk): Promise<void> {
    try {
      for (let chunk = await read(); chunk; chunk = await read()) {
        this.#chunks.push(chunk);
        this.#waitingBytes += chunk.length;
        this.#send();
        if (this.#waitingBytes >= WAITING_BYTES) await new Promise<void>((resolve) => (this.#readOn = resolve));
      }
      this.#ending = {};
    } catch (error) {
      // A broken download still plays its good frames.
      if (error instanceof ImageError && error.code === 'network') this.#ending = { broken: error };
      throw error;
    } finally {
      this.#send();
    }
  }

  #send(): void {
    const ending = this.#ending;
    if (this.#state !== 'idle' || (!ending && this.#chunks.length === 0)) return;
    const chunks = this.#chunks.splice(0);
    this.#state = ending ? 'last' : 'waiting';
    this.#waitingBytes = 0;
    this.#connection.post(
      { type: 'append', chunks, last: !!ending, broken: ending?.broken && toWire(ending.broken) },
      chunks.map((chunk) => chunk.buffer),
    );
    this.#readOn?.();
  }
}
