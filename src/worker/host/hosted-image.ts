import { freeBuffers } from '../../base/free-buffers.ts';
import { ImageError } from '../../base/image-error.ts';
import { shareThread } from '../../base/share-thread.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import type { Compositor } from '../../codec/decode/compositor.ts';
import { Decoder, type DecoderOptions } from '../../codec/decode/decoder.ts';
import { PREVIEW, type ImageReply, type ImageRequest, type ScanBatch } from '../messages/decoding.ts';
import { fromWire, toWire } from '../messages/wire-error.ts';
import type { ToSrgb } from './color-converter.ts';
import type { MakeFrame } from './frame-maker.ts';
import { HostedScan } from './hosted-scan.ts';
import { JobQueue, type Job } from './job-queue.ts';

type Request<Type> = Extract<ImageRequest, { type: Type }>;
type CanvasName = 'main' | 'aside' | ScanBatch['id'];

export type Codecs = Pick<DecoderOptions, 'readers' | 'loadWasm'> & { toSrgb?: ToSrgb };
export type Reply = (reply: ImageReply, transfer?: Transferable[]) => void;

/** Frames are sent in batches, but none waits longer than this many milliseconds. */
const BATCH_TIME = 30;

/** One image on the decoding side, in a worker or on the page: indexes its bytes, and works through its jobs. */
export class HostedImage {
  /** Made by the `open` request, which comes before any other. */
  #decoder!: Decoder;
  readonly #codecs: Codecs;
  readonly #makeFrame: MakeFrame;
  readonly #reply: Reply;
  readonly #jobs = new JobQueue();
  /** Thumbnails and idle work have a canvas of their own, and so has each scan, so that playback keeps its place. */
  #compositors: Partial<Record<CanvasName, Compositor>> = {};
  readonly #scans: Partial<Record<number, HostedScan>> = {};
  #indexing: Promise<unknown> = Promise.resolve();
  #working: Promise<void> | undefined;
  /** Set once it has failed or is closed. */
  #isStopped = false;
  #checkpointBytes = 0;
  #layWhenIdle = false;
  #reported = { info: '', checkpointBytes: 0 };

  constructor(codecs: Codecs, makeFrame: MakeFrame, reply: Reply) {
    this.#makeFrame = makeFrame;
    this.#codecs = codecs;
    this.#reply = reply;
  }

  receive(request: ImageRequest): void {
    if (request.type === 'close') return this.#close();
    if (request.type === 'open') return this.#inTurn(() => this.#open(request));
    if (request.type === 'append') return this.#inTurn(() => this.#append(request));
    if (request.type === 'send-file') {
      return this.#reply({ type: 'file', blob: new Blob([this.#decoder.bytes as BlobPart]) });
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

  async #open(request: Request<'open'>): Promise<void> {
    this.#decoder = await Decoder.create(request.format, { ...this.#codecs, ...request, isForView: true });
    this.#reply({ type: 'taken' });
  }

  /** A file that has failed is still stored to its end, as the page may hand it to the browser. */
  async #append({ chunks, last, broken }: Request<'append'>): Promise<void> {
    const decoder = this.#decoder;
    for (const chunk of chunks) decoder.store(chunk);
    freeBuffers(chunks.map((chunk) => chunk.buffer));
    try {
      if (!this.#isStopped && (!last || broken)) await decoder.index();
      if (!this.#isStopped && last) await decoder.end(broken && fromWire(broken));
      decoder.allowCheckpoints(this.#checkpointBytes);
      this.#report();
      this.#wake();
    } finally {
      this.#reply({ type: 'taken' });
    }
  }

  /** What concerns the file is done in the order asked. */
  #inTurn(step: () => unknown): void {
    this.#indexing = this.#indexing.then(step).catch((error) => this.#fail(error));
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
      if (this.#isStopped) break;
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
    const { scan } = job;
    const [index] = job.indexes;
    job.since ??= performance.now();
    let pixels: Pixels | undefined;
    if (index === PREVIEW) pixels = await this.#preview();
    else if (index < this.#decoder.frames.length) {
      pixels = await this.#advance(scan?.id ?? (job.purpose === 'aside' ? 'aside' : 'main'), index);
      if (!pixels) return;
    }
    job.indexes.shift();
    const { toSrgb } = this.#codecs;
    if (pixels && toSrgb) pixels = await toSrgb(pixels, this.#decoder.colorSpace);
    if (scan) this.#scans[scan.id] ??= new HostedScan(scan);
    const hosted = scan && this.#scans[scan.id];
    const look = ({ data }: Pixels): void => hosted?.measure(scan!.slots.get(index)!, data);
    if (pixels) job.made.push({ index, ...(await this.#makeFrame(pixels, job.size, job.spares, look)) });
    if (!this.#jobs.has(job)) return job.made.forEach(({ bitmap }) => bitmap?.close());

    const done = job.indexes.length === 0;
    if (!done && performance.now() - job.since < BATCH_TIME) return;
    const frames = job.made.splice(0);
    job.since = undefined;
    if (done) this.#jobs.remove(job.id);
    if (scan?.steps.length === 0) this.#scans[scan.id] = this.#compositors[scan.id] = undefined;
    this.#report();
    this.#reply(
      { type: 'frames', job: job.id, frames, done, found: done ? hosted?.judge(scan!) : undefined },
      frames.flatMap(({ bitmap, buffer }) => bitmap ?? buffer ?? []),
    );
  }

  async #layCheckpoint(index: number): Promise<void> {
    const isThere = await this.#advance('aside', index);
    // A canvas that was already on that frame has laid nothing, so it must come again from before.
    if (isThere && this.#decoder.checkpoints.firstMissing() === index) this.#compositors.aside = undefined;
  }

  /** Works toward a frame for one time slice. Gives nothing until it is there, or if the file breaks off before it. */
  async #advance(which: CanvasName, index: number): Promise<Pixels | undefined> {
    const compositor = this.#compositors[which] ?? this.#decoder.createCompositor();
    this.#compositors[which] = compositor;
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
    if (!header || this.#isStopped) return;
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
    if (!this.#isStopped) this.#reply({ type: 'failed', error: toWire(error) });
    this.#stop();
  }

  #stop(): void {
    this.#isStopped = true;
    this.#jobs.remove();
  }

  #close(): void {
    this.#stop();
    void Promise.all([this.#indexing, this.#working]).then(() => this.#decoder?.close());
  }
}
