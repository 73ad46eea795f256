import { ImageError } from '../../base/image-error.ts';
import { shareThread } from '../../base/next-task.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import type { Compositor } from '../../codec/decode/compositor.ts';
import { Decoder, type DecoderOptions } from '../../codec/decode/decoder.ts';
import { PREVIEW, type ImageReply, type ImageRequest } from '../messages/decoding.ts';
import { fromWire, toWire } from '../messages/wire-error.ts';
import type { MakeBitmap } from './bitmap-maker.ts';
import { JobQueue, type Job } from './job-queue.ts';

export type Codecs = Pick<DecoderOptions, 'readers' | 'loadWasm'>;
export type Reply = (reply: ImageReply, transfer?: Transferable[]) => void;

/** Frames are sent in batches, but none waits longer than this many milliseconds. */
const BATCH_TIME = 30;

/** One image on the decoding side, in a worker or on the page: indexes its bytes, and works through its jobs. */
export class HostedImage {
  /** Made by the `open` request, which comes before any other. */
  #decoder!: Decoder;
  readonly #codecs: Codecs;
  readonly #makeBitmap: MakeBitmap;
  readonly #reply: Reply;
  readonly #jobs = new JobQueue();
  /** Thumbnails and idle work have a canvas of their own, so that playback keeps its place. */
  #compositors: { main?: Compositor; aside?: Compositor } = {};
  #indexing: Promise<void> = Promise.resolve();
  #working: Promise<void> | undefined;
  #closed = false;
  #checkpointBytes = 0;
  #layWhenIdle = false;
  #reported = { info: '', checkpointBytes: 0 };

  constructor(codecs: Codecs, makeBitmap: MakeBitmap, reply: Reply) {
    this.#makeBitmap = makeBitmap;
    this.#codecs = codecs;
    this.#reply = reply;
  }

  receive(request: ImageRequest): void {
    if (request.type === 'close') return this.#close();
    if (request.type === 'open' || request.type === 'append') {
      this.#indexing = this.#indexing.then(() => this.#index(request)).catch((error) => this.#fail(error));
      return;
    }
    if (request.type === 'decode') this.#jobs.add({ ...request, id: request.job, made: [] });
    if (request.type === 'cancel') this.#jobs.remove(request.job);
    if (request.type === 'rest') this.#compositors = {};
    if (request.type === 'allow-checkpoints') {
      this.#checkpointBytes = request.bytes;
      this.#layWhenIdle = request.layWhenIdle;
      this.#decoder?.allowCheckpoints(request.bytes);
    }
    this.#wake();
  }

  async #index(request: Extract<ImageRequest, { type: 'open' | 'append' }>): Promise<void> {
    if (this.#closed) return;
    if (request.type === 'open') {
      this.#decoder = await Decoder.create(request.format, { ...this.#codecs, ...request });
      return this.#reply({ type: 'taken' });
    }
    const decoder = this.#decoder;
    const isWholeFile = request.last && !request.broken && decoder.bytes.length === 0;
    if (isWholeFile) await decoder.load(request.chunk);
    else {
      await decoder.append(request.chunk);
      // The copy that it came in is freed now, where the engine allows, rather than at some later collection.
      (request.chunk.buffer as { transfer?(length: number): unknown }).transfer?.(0);
    }
    if (request.last) await decoder.end(request.broken && fromWire(request.broken));
    decoder.allowCheckpoints(this.#checkpointBytes);
    this.#report();
    this.#reply({ type: 'taken' });
    this.#wake();
  }

  #wake(): void {
    if (!this.#decoder?.header) return;
    this.#working ??= this.#work().catch((error) => this.#fail(error));
  }

  async #work(): Promise<void> {
    for (;;) {
      await shareThread();
      const job = this.#jobs.next();
      const missing = !job && this.#layWhenIdle ? this.#decoder.checkpoints.firstMissing() : undefined;
      if (this.#closed) break;
      if (job) await this.#serve(job);
      else if (missing !== undefined) await this.#layCheckpoint(missing);
      else break;
    }
    this.#compositors.aside = undefined;
    this.#working = undefined;
    this.#report();
  }

  /** Takes a job one step further. A more pressing one may come first at the next step. */
  async #serve(job: Job): Promise<void> {
    const [index] = job.indexes;
    job.since ??= performance.now();
    let pixels: Pixels | undefined;
    if (index === PREVIEW) pixels = await this.#preview();
    else if (index < this.#decoder.frames.length) {
      pixels = await this.#advance(job.purpose === 'aside' ? 'aside' : 'main', index);
      if (!pixels) return;
    }
    job.indexes.shift();
    if (pixels) job.made.push({ index, bitmap: await this.#makeBitmap(pixels, job.size) });
    if (!this.#jobs.has(job)) return job.made.forEach(({ bitmap }) => bitmap?.close());

    const done = job.indexes.length === 0;
    if (!done && performance.now() - job.since < BATCH_TIME) return;
    const frames = job.made.splice(0);
    job.since = undefined;
    if (done) this.#jobs.remove(job.id);
    this.#report();
    this.#reply(
      { type: 'frames', job: job.id, frames, done },
      frames.flatMap(({ bitmap }) => bitmap ?? []),
    );
  }

  async #layCheckpoint(index: number): Promise<void> {
    const isThere = await this.#advance('aside', index);
    // A canvas that was already on that frame has laid nothing, so it must come again from before.
    if (isThere && this.#decoder.checkpoints.firstMissing() === index) this.#compositors.aside = undefined;
  }

  /** Works toward a frame for one time slice. Gives nothing until it is there, or if the file breaks off before it. */
  async #advance(which: 'main' | 'aside', index: number): Promise<Pixels | undefined> {
    const compositor = (this.#compositors[which] ??= this.#decoder.createCompositor());
    try {
      return await compositor.advance(index);
    } catch (error) {
      if (!(error instanceof ImageError && error.code === 'corrupt')) throw error;
      this.#decoder.breakOff(error, compositor.drawing);
    }
  }

  /** A preview is a courtesy: if the data is bad, decoding the frame will say so. */
  async #preview(): Promise<Pixels | undefined> {
    try {
      return await this.#decoder.reader.preview?.();
    } catch {
      return;
    }
  }

  /** Tells the page what has changed. */
  #report(): void {
    const { header, frames, complete, warnings, checkpoints } = this.#decoder;
    if (!header || this.#closed) return;
    const { width, height, loopCount } = header;
    const now = {
      info: [frames.length, loopCount, complete, warnings.length].join(),
      checkpointBytes: checkpoints.bytes,
    };
    const before = this.#reported;
    this.#reported = now;
    if (now.checkpointBytes !== before.checkpointBytes) this.#reply({ type: 'checkpoints', bytes: checkpoints.bytes });
    if (now.info === before.info) return;
    const durations = frames.map((frame) => frame.duration);
    this.#reply({ type: 'info', info: { width, height, loopCount, durations, complete, warnings: [...warnings] } });
  }

  #fail(error: unknown): void {
    if (!this.#closed) this.#reply({ type: 'failed', error: toWire(error) });
    this.#close();
  }

  #close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#jobs.remove();
    void Promise.all([this.#indexing, this.#working]).then(() => this.#decoder?.close());
  }
}
