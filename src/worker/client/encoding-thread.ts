import { defer, type Deferred } from '../../base/defer.ts';
import { ImageError } from '../../base/image-error.ts';
import type { LoadWasm } from '../../base/wasm.ts';
import { unpackError, type EncodeReply, type EncodeRequest, type EncodeStep } from '../messages/encoding.ts';
import type { EncodingWorker } from './node-thread.ts';
import { serveWasm } from './start-worker.ts';
import { everySecond, LONGEST_SILENCE } from './watchdog.ts';

/** Far slower than any writer. Without a lock to watch, a worker counts as dead only once it falls behind this. */
const SLOWEST_PIXELS_A_SECOND = 20_000;
/** A worker with no job waits this many milliseconds for one, since it takes longer to start than a small job takes. */
const IDLE_TIME = 1000;

/** One worker, which writes the files of its jobs by turns. So no job waits for another to end, which might wait for it. */
export class EncodingThread {
  /** Whether the worker has started. */
  readonly started: Promise<boolean>;
  readonly #life = new AbortController();
  readonly #jobs = new Set<number>();
  readonly #replies = new Map<number, Deferred<Uint8Array>>();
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
  join(): number {
    clearTimeout(this.#idleTimer);
    this.#jobs.add(this.#nextJob);
    return this.#nextJob++;
  }

  /** Resolves to the bytes that the step adds to the file. It takes a frame's buffer over. */
  send(job: number, step: EncodeStep): Promise<Uint8Array> {
    this.#life.signal.throwIfAborted();
    if (!this.#jobs.has(job)) throw new DOMException('The job has ended.', 'AbortError');
    const frame = step.type === 'add' ? step.frame : undefined;
    this.#pixelsSent += frame ? frame.width * frame.height : 0;
    this.#post({ ...step, job }, frame && [frame.data.buffer as ArrayBuffer]);
    const reply = defer<Uint8Array>();
    this.#replies.set(job, reply);
    this.#watch();
    return reply.promise;
  }

  /** A step that is under way rejects with the reason. If no other job needs the worker, that is stopped in mid-step. */
  leave(job: number, reason?: unknown): void {
    if (!this.#jobs.delete(job) || this.ended) return;
    const unanswered = this.#replies.get(job);
    if (this.#jobs.size === 0 && (unanswered || !this.#worker)) return this.#end(reason);
    unanswered?.reject(reason);
    this.#replies.delete(job);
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
    } else if (reply.type === 'written' || reply.type === 'failed') {
      const waiting = this.#replies.get(reply.job);
      this.#replies.delete(reply.job);
      if (reply.type === 'written') waiting?.resolve(reply.bytes);
      else waiting?.reject(unpackError(reply.error));
    }
    this.#watch();
  }

  /** Times the worker's silence afresh, as long as it owes a reply. */
  #watch(): void {
    const isBusy = this.#replies.size > 0;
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
    this.#end(new ImageError('limit', message, { cause }));
  }

  #end(reason?: unknown): void {
    this.#life.abort(reason);
    this.#stopTiming?.();
    clearTimeout(this.#idleTimer);
    this.#worker?.terminate();
    for (const reply of this.#replies.values()) reply.reject(reason);
    this.#replies.clear();
  }
}
