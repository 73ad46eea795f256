import { defer, type Deferred } from '../../base/defer.ts';
import { ImageError } from '../../base/image-error.ts';
import type { ImageFormat } from '../../base/image-types.ts';
import { resolveLimits } from '../../base/limits.ts';
import type { ReadChunk } from '../../codec/decode/read-head.ts';
import type { FlashResult } from '../../kernels/flash/flash-kernel.ts';
import type { DecodedFrame, DecodeOrder, FileInfo, ImageReply, ImageRequest } from '../messages/decoding.ts';
import { fromWire } from '../messages/wire-error.ts';
import { FileSender } from './file-sender.ts';
import { startThread, threadFor } from './pool.ts';
import type { WorkerSettings } from '../../base/settings.ts';
import type { Connection, Thread, ThreadClient } from './thread.ts';

type Request<Type> = Extract<ImageRequest, { type: Type }>;

export interface RemoteOptions extends WorkerSettings {
  format: ImageFormat;
  expectedBytes?: number;
  read: ReadChunk;
  /** Starts the file over, once the worker that held it has died. */
  readAgain(): ReadChunk;
  onInfo(info: FileInfo): void;
  /** No more frames will come. Until `close`, the file can still be had. */
  onError(error: Error): void;
}

export interface DecodeRequest extends DecodeOrder {
  signal?: AbortSignal;
  onFrame(frame: DecodedFrame): void;
}

interface Job extends DecodeRequest {
  finish(found?: FlashResult): void;
}

/** An image that a thread holds and decodes. It keeps the open jobs, to go on with them if the worker dies. */
export class RemoteImage implements ThreadClient {
  readonly #options: RemoteOptions;
  readonly #jobs = new Map<number, Job>();
  #connection!: Connection;
  #sender!: FileSender;
  #nextJob = 0;
  /** Set while somebody waits for the file. */
  #file: Deferred<Blob> | undefined;
  #allowance: Request<'allow-checkpoints'> = { type: 'allow-checkpoints', bytes: 0, layWhenIdle: false };
  /** The bytes of checkpoints that the thread last reported. */
  #heldBytes = 0;
  /** How many workers have died while at work on this image. */
  #deaths = 0;
  /** Set until a new worker has the whole file, and so knows every frame that the last one did. */
  #isRestoring = false;
  #closed = false;

  constructor(options: RemoteOptions) {
    this.#options = options;
    this.#connect(threadFor(options.format, options), options.read);
  }

  get busy(): boolean {
    return this.#jobs.size > 0 || this.#sender.busy || !!this.#file;
  }

  /** A lower allowance counts at once: the thread acts on it before anything else. */
  get checkpointBytes(): number {
    return Math.min(this.#heldBytes, this.#allowance.bytes);
  }

  /** A copy of the file, once it is whole. */
  file(): Promise<Blob> {
    this.#file ??= defer();
    const { promise } = this.#file;
    this.#askForFile();
    return promise;
  }

  /** Resolves when the job is over: done, aborted, or ended by an error that `onError` reports. A scan gives its result. */
  decode(request: DecodeRequest): Promise<FlashResult | void> {
    return new Promise((resolve) => {
      if (this.#closed || request.signal?.aborted) return resolve();
      const id = this.#nextJob++;
      const cancel = (): void => {
        this.#connection.post({ type: 'cancel', job: id });
        finish();
      };
      const finish = (found?: FlashResult): void => {
        request.signal?.removeEventListener('abort', cancel);
        this.#jobs.delete(id);
        resolve(found);
      };
      request.signal?.addEventListener('abort', cancel);
      this.#jobs.set(id, { ...request, spares: request.spares && [], finish });
      if (!this.#isRestoring) this.#postJob(request, id);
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
    if (reply.type === 'info' && (reply.info.complete || !this.#isRestoring)) this.#options.onInfo(reply.info);
    if (reply.type === 'checkpoints') this.#heldBytes = reply.bytes;
    if (reply.type === 'failed') this.#options.onError(fromWire(reply.error));
    if (reply.type === 'taken') this.#sendOn();
    if (reply.type === 'frames') this.#deliver(reply);
    if (reply.type === 'file') {
      this.#file?.resolve(reply.blob);
      this.#file = undefined;
    }
  }

  /** An image that was at work moves to a worker of its own, so that a second death shows who is to blame. */
  onDeath(alone: boolean): void {
    const { busy } = this;
    const options = this.#options;
    if (busy) this.#deaths++;
    if (busy && alone && this.#deaths > 1) {
      const message = 'This file crashed its decoder twice. Export it again, or make it smaller.';
      const error = new ImageError('corrupt', message);
      // The file has gone with the worker.
      this.#file ??= defer();
      this.#file.reject(error);
      return options.onError(error);
    }
    this.#isRestoring = true;
    this.#connect((busy ? startThread : threadFor)(options.format, options), options.readAgain());
  }

  #sendOn(): void {
    this.#sender.onTaken();
    if (!this.#sender.isDone) return;
    if (this.#isRestoring) this.#jobs.forEach((job, id) => this.#postJob(job, id));
    this.#isRestoring = false;
    this.#askForFile();
  }

  #askForFile(): void {
    if (!this.#file || !this.#sender.isDone) return;
    this.#sender.reading.then(
      () => this.#connection.post({ type: 'send-file' }),
      (error) => {
        this.#file?.reject(error);
        this.#file = undefined;
      },
    );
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
    if (reply.done) this.#jobs.get(reply.job)?.finish(reply.found);
  }

  #connect(thread: Thread, read: ReadChunk): void {
    const { format, limits, expectedBytes } = this.#options;
    this.#connection = thread.connect(this);
    this.#connection.post({ type: 'open', format, limits: resolveLimits(limits), expectedBytes });
    if (this.#allowance.bytes > 0) this.#connection.post(this.#allowance);
    this.#heldBytes = 0;
    const sender = new FileSender(read, this.#connection);
    this.#sender = sender;
    sender.reading.catch((error) => {
      // The decoder hears of a broken download, and knows whether any frames are left.
      if (sender === this.#sender && error?.code !== 'network') this.#options.onError(error);
    });
  }

  #postJob({ indexes, size, purpose, spares, scan }: DecodeRequest, job: number): void {
    this.#connection.post({ type: 'decode', job, indexes, size, purpose, spares, scan }, spares);
  }
}
