import { defer, type Deferred } from '../../base/defer.ts';
import { ImageError } from '../../base/image-error.ts';
import type { LoadWasm } from '../../base/wasm.ts';
import {
  unpackError,
  type Connection,
  type EncodeReply,
  type EncodeRequest,
  type EncodeStep,
} from '../messages/encoding.ts';
import type { EncodingWorker } from './node-thread.ts';
import { serveWasm } from './start-worker.ts';
import { everySecond, LONGEST_SILENCE } from './watchdog.ts';

/** Far slower than any writer. Without a lock to watch, a worker counts as dead only once it falls behind this. */
const SLOWEST_PIXELS_A_SECOND = 20_000;
/** A worker with no job waits this many milliseconds for one, since it takes longer to start than a small job takes. */
const IDLE_TIME = 1000;

/** What a job hears from its thread. */
interface JobListener {
  onNeedsHelp(): void;
  onDeath(error: ImageError): void;
}

interface Job extends JobListener {
  /** What waits for each of its steps, the oldest first. */
  replies: Deferred<Uint8Array>[];
}

/** One worker, which writes the files of its jobs by turns. So no job waits for another to end, which might wait for it. */
export class EncodingThread {
  /** Whether the worker has started. */
  readonly started: Promise<boolean>;
  readonly #life = new AbortController();
  readonly #jobs = new Map<number, Job>();
  #worker: EncodingWorker | undefined;
  #nextJob = 0;
  #pixelsSent = 0;
  #hasLock = false;
  #stopTiming: (() => void) | undefined;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(starting: Promise<EncodingWorker | undefined>, loadWasm: LoadWasm) {
    this.started = starting.then((worker) => this.#adopt(worker, loadWasm));
    this.started.catch((error) => this.#end(error));
  }

  get jobCount(): number {
    return this.#jobs.size;
  }

  get ended(): boolean {
    return this.#life.signal.aborted;
  }

  /** Gives the number of a new job, which lasts until `leave`. */
  join(listener: JobListener): number {
    clearTimeout(this.#idleTimer);
    this.#jobs.set(this.#nextJob, { ...listener, replies: [] });
    return this.#nextJob++;
  }

  /** Resolves to the bytes that the step adds to the file. It takes a frame's buffer over. */
  send(job: number, step: EncodeStep): Promise<Uint8Array> {
    const frame = step.type === 'add' ? step.frame : undefined;
    this.#pixelsSent += frame ? frame.width * frame.height : 0;
    this.#post({ ...step, job }, frame && [frame.data.buffer as ArrayBuffer]);
    const reply = defer<Uint8Array>();
    this.#jobs.get(job)!.replies.push(reply);
    this.#watch();
    return reply.promise;
  }

  connect(job: number, to: Connection['to'], port: MessagePort): void {
    this.#post({ type: 'connect', job, to, port }, [port]);
  }

  /** Steps that are under way reject with the reason. If no other job needs the worker, that is stopped in mid-step. */
  leave(job: number, reason?: unknown): void {
    const unanswered = this.#jobs.get(job)!.replies;
    this.#jobs.delete(job);
    if (this.ended) return;
    for (const reply of unanswered) reply.reject(reason);
    if (this.#jobs.size === 0 && (unanswered.length > 0 || !this.#worker)) return this.#end(reason);
    this.#post({ type: 'drop', job });
    this.#watch();
    if (this.#jobs.size > 0) return;
    this.#idleTimer = setTimeout(() => this.#end(), IDLE_TIME);
    // Node would wait for it.
    (this.#idleTimer as { unref?(): void }).unref?.();
  }

  #adopt(worker: EncodingWorker | undefined, loadWasm: LoadWasm): boolean {
    this.#worker = worker;
    if (!worker || this.ended) {
      this.#end();
      return false;
    }
    worker.addEventListener('message', ({ data }: MessageEvent<EncodeReply>) => this.#receive(data));
    worker.addEventListener('messageerror', () => this.#die());
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.#die(event.message);
    });
    serveWasm(worker, loadWasm);
    return true;
  }

  #post(request: EncodeRequest, transfer: Transferable[] = []): void {
    this.#worker?.postMessage(request, transfer);
  }

  #receive(reply: EncodeReply): void {
    if (reply.type === 'alive') {
      // A worker that is killed sends no event, and a busy one answers no ping. But its lock comes free.
      this.#hasLock = true;
      navigator.locks.request(reply.lock, { signal: this.#life.signal }, () => this.#die()).catch(() => {});
    } else if (reply.type === 'needs-help') {
      this.#jobs.get(reply.job)?.onNeedsHelp();
    } else if (reply.type === 'written' || reply.type === 'failed') {
      const waiting = this.#jobs.get(reply.job)?.replies.shift();
      if (reply.type === 'written') waiting?.resolve(reply.bytes);
      else waiting?.reject(unpackError(reply.error));
    }
    this.#watch();
  }

  /** Times the worker's silence afresh, as long as it owes a reply. */
  #watch(): void {
    const isBusy = [...this.#jobs.values()].some(({ replies }) => replies.length > 0);
    this.#stopTiming?.();
    // A recording that is never finished must not keep Node from exiting.
    this.#worker?.setBusy?.(isBusy);
    // A writer may put work off, so any one step can cost as much as all frames so far.
    const allowed = LONGEST_SILENCE + this.#pixelsSent / SLOWEST_PIXELS_A_SECOND;
    if (!isBusy || this.#hasLock) return;
    this.#stopTiming = everySecond((seconds) => {
      if (seconds > allowed) this.#die();
    });
  }

  #die(cause?: unknown): void {
    const message = 'The encoding worker stopped, perhaps for lack of memory. Try again with a smaller size.';
    const error = new ImageError('limit', message, { cause });
    this.#end(error);
    for (const job of this.#jobs.values()) job.onDeath(error);
  }

  #end(reason?: unknown): void {
    this.#life.abort(reason);
    this.#stopTiming?.();
    clearTimeout(this.#idleTimer);
    this.#worker?.terminate();
    for (const { replies } of this.#jobs.values()) {
      for (const reply of replies.splice(0)) reply.reject(reason);
    }
  }
}
