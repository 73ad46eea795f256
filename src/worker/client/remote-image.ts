import { concatBytes } from '../../base/concat-bytes.ts';
import { ImageError } from '../../base/image-error.ts';
import type { ImageFormat } from '../../base/image-types.ts';
import { resolveLimits } from '../../base/limits.ts';
import { mimeTypeOf } from '../../codec/decode/detect-format.ts';
import type { DecodedFrame, FileInfo, ImageReply, ImageRequest } from '../messages/decoding.ts';
import { fromWire, toWire } from '../messages/wire-error.ts';
import { GrowingBlob } from './growing-blob.ts';
import { startThread, threadFor } from './pool.ts';
import type { WorkerSettings } from './settings.ts';
import type { Connection, Thread, ThreadClient } from './thread.ts';

type Request<Type> = Extract<ImageRequest, { type: Type }>;

export interface RemoteOptions extends WorkerSettings {
  format: ImageFormat;
  expectedBytes?: number;
  onInfo(info: FileInfo): void;
  onError(error: ImageError): void;
}

export interface DecodeRequest extends Pick<Request<'decode'>, 'size' | 'purpose'> {
  indexes: readonly number[];
  signal?: AbortSignal;
  onFrame(frame: DecodedFrame): void;
}

/** Joining more chunks than this at once would be a long task. */
const MESSAGE_BYTES = 2 ** 21;

interface Job extends DecodeRequest {
  finish(): void;
}

/** An image that a thread decodes. It keeps the bytes and the open jobs, to go on with them if the worker dies. */
export class RemoteImage implements ThreadClient {
  readonly #options: RemoteOptions;
  readonly #jobs = new Map<number, Job>();
  #connection!: Connection;
  #nextJob = 0;
  readonly #file = new GrowingBlob();
  #unsent: Uint8Array[] = [];
  #ending: Pick<Request<'append'>, 'broken'> | undefined;
  /** Chunks gather until the last message is taken, so that a fast download takes few messages. */
  #sending: 'idle' | 'waiting' | 'last' | 'done' = 'idle';
  #allowance: Request<'allow-checkpoints'> = { type: 'allow-checkpoints', bytes: 0, layWhenIdle: false };
  /** The bytes of checkpoints that the thread last reported. */
  #heldBytes = 0;
  /** How many workers have died while at work on this image. */
  #deaths = 0;
  #closed = false;

  constructor(options: RemoteOptions) {
    this.#options = options;
    this.#connect(threadFor(options.format, options));
  }

  get busy(): boolean {
    return this.#jobs.size > 0 || this.#sending === 'waiting' || this.#sending === 'last';
  }

  /** A lower allowance counts at once: the thread acts on it before anything else. */
  get checkpointBytes(): number {
    return Math.min(this.#heldBytes, this.#allowance.bytes);
  }

  append(chunk: Uint8Array): void {
    this.#file.append(chunk);
    this.#unsent.push(chunk);
    this.#send();
  }

  /** Ends the input, and returns the file. */
  end(broken?: ImageError): Blob {
    this.#ending = { broken: broken && toWire(broken) };
    this.#send();
    return this.#file.toBlob(mimeTypeOf(this.#options.format));
  }

  /** Resolves when the job is over: done, aborted, or ended by an error that `onError` reports. */
  decode(request: DecodeRequest): Promise<void> {
    return new Promise((resolve) => {
      if (this.#closed || request.signal?.aborted) return resolve();
      const id = this.#nextJob++;
      const cancel = (): void => {
        this.#connection.post({ type: 'cancel', job: id });
        finish();
      };
      const finish = (): void => {
        request.signal?.removeEventListener('abort', cancel);
        this.#jobs.delete(id);
        resolve();
      };
      request.signal?.addEventListener('abort', cancel);
      this.#jobs.set(id, { ...request, finish });
      this.#postJob(request, id);
    });
  }

  allowCheckpoints(bytes: number, layWhenIdle: boolean): void {
    if (bytes === this.#allowance.bytes && layWhenIdle === this.#allowance.layWhenIdle) return;
    this.#heldBytes = this.checkpointBytes;
    this.#allowance = { type: 'allow-checkpoints', bytes, layWhenIdle };
    this.#connection.post(this.#allowance);
  }

  rest(): void {
    this.#connection.post({ type: 'rest' });
  }

  close(): void {
    this.#closed = true;
    this.#connection.close();
    for (const job of this.#jobs.values()) job.finish();
  }

  onReply(reply: ImageReply): void {
    if (reply.type === 'info') this.#options.onInfo(reply.info);
    if (reply.type === 'checkpoints') this.#heldBytes = reply.bytes;
    if (reply.type === 'failed') this.#fail(fromWire(reply.error));
    if (reply.type === 'taken') {
      this.#sending = this.#sending === 'last' ? 'done' : 'idle';
      this.#send();
    }
    if (reply.type === 'frames') this.#deliver(reply);
  }

  /** An image that was at work moves to a worker of its own, so that a second death shows who is to blame. */
  onDeath(alone: boolean): void {
    const { busy } = this;
    if (busy) this.#deaths++;
    if (busy && alone && this.#deaths > 1) {
      const message = 'This file crashed its decoder twice. Export it again, or make it smaller.';
      return this.#fail(new ImageError('corrupt', message));
    }
    const reconnect = (): void => {
      const chooseThread = busy ? startThread : threadFor;
      if (!this.#closed) this.#connect(chooseThread(this.#options.format, this.#options));
    };
    this.#restoreChunks().then(reconnect, (error) => this.#fail(fromWire(toWire(error))));
  }

  #deliver(reply: Extract<ImageReply, { type: 'frames' }>): void {
    for (const frame of reply.frames) {
      // Taking one frame may cancel the job.
      const job = this.#jobs.get(reply.job);
      if (!job) frame.bitmap?.close();
      else {
        job.indexes = job.indexes.filter((index) => index !== frame.index);
        job.onFrame(frame);
      }
    }
    if (reply.done) this.#jobs.get(reply.job)?.finish();
  }

  #connect(thread: Thread): void {
    const { format, limits, expectedBytes } = this.#options;
    this.#connection = thread.connect(this);
    this.#connection.post({ type: 'open', format, limits: resolveLimits(limits), expectedBytes });
    this.#connection.post(this.#allowance);
    this.#heldBytes = 0;
    this.#sending = 'waiting';
    this.#jobs.forEach((job, id) => this.#postJob(job, id));
  }

  async #restoreChunks(): Promise<void> {
    this.#sending = 'waiting';
    this.#unsent = [];
    const soFar = await this.#file.toBlob().arrayBuffer();
    this.#unsent.unshift(new Uint8Array(soFar));
  }

  #send(): void {
    if (this.#sending !== 'idle' || (!this.#ending && this.#unsent.length === 0)) return;
    const chunk = this.#takeUnsent();
    const ending = this.#unsent.length === 0 ? this.#ending : undefined;
    this.#sending = ending ? 'last' : 'waiting';
    this.#connection.post({ type: 'append', chunk, last: !!ending, ...ending }, [chunk.buffer]);
  }

  /** Joins the oldest chunks into one message. */
  #takeUnsent(): Uint8Array {
    let count = 0;
    for (let bytes = 0; count < this.#unsent.length && bytes < MESSAGE_BYTES; count++)
      bytes += this.#unsent[count].length;
    return concatBytes(this.#unsent.splice(0, count));
  }

  #postJob({ indexes, size, purpose }: DecodeRequest, job: number): void {
    this.#connection.post({ type: 'decode', job, indexes: [...indexes], size, purpose });
  }

  #fail(error: ImageError): void {
    this.#options.onError(error);
    this.close();
  }
}
