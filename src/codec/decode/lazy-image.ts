import { unlessAborted } from '../../base/abort.ts';
import { ARRIVAL } from '../../base/frame-arrival.ts';
import { checkNames, type Names } from '../../base/options/check-names.ts';
import type { FrameInfo, IconPicture, ImageFormat, ImageMetadata } from '../../base/image-types.ts';
import { nextTask } from '../../base/next-task.ts';
import { rethrowNamingMemory } from '../../base/rethrow.ts';
import type { Frame, Pixels, Rect, Size } from '../../base/pixel-types.ts';
import { readRect } from '../../pixels/buffers/blit.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';
import { markColorSpace } from '../../pixels/color/marks.ts';
import { markPage } from '../../pixels/page-facts.ts';
import { createPixels } from '../../pixels/buffers/pixels.ts';
import { WORKLOAD, type Workload } from '../parts/writing/workload.ts';
import { BackwardTrail } from './backward-trail.ts';
import { Compositor } from './compositor.ts';
import type { Decoder } from './decoder.ts';
import { mimeTypeOf } from './detect-format.ts';
import type { FrameOptions, OpenedImage } from './opened-image.ts';

/** The memory for checkpoints. They are laid only once a caller has gone backward. */
const CHECKPOINT_BYTES = 32 * 2 ** 20;
/** A caller that goes back by no more than this many frames is taken to be reading backward. */
const LONGEST_STEP = 8;
/** With fewer copies of the canvas than this, reading backward is slow, so large ones may take more memory. */
const SHORT_TRAIL = 12;
const MOST_TRAIL_BYTES = 128 * 2 ** 20;

const FRAME_OPTIONS: Names<FrameOptions> = { into: true, signal: true };

/** How an image follows its input. */
export interface Arrival {
  completed: Promise<void>;
  /** Resolves when more has been indexed, and rejects if the input fails. */
  more(): Promise<void>;
  /** Aborted when the image is closed. */
  lifetime: AbortController;
}

/** The public face of a decoder. What it has beyond an `OpenedImage` lets lists and encoders save work. */
export class LazyImage implements OpenedImage {
  readonly completed: Promise<void>;
  readonly #decoder: Decoder;
  readonly #arrival: Arrival;
  readonly #frames: FrameInfo[] = [];
  #durations: readonly number[] = [];
  readonly #trail: BackwardTrail;
  #compositor: Compositor | undefined;
  #lastIndex = 0;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(decoder: Decoder, arrival: Arrival) {
    this.#decoder = decoder;
    this.#arrival = arrival;
    this.#trail = new BackwardTrail(decoder.checkpoints);
    this.completed = arrival.completed;
    arrival.lifetime.signal.addEventListener('abort', () => void this.#queue.then(() => this.#free()));
  }

  get format(): ImageFormat {
    return this.#decoder.format;
  }
  get mimeType(): string {
    return mimeTypeOf(this.format);
  }
  get width(): number {
    return this.#decoder.header!.width;
  }
  get height(): number {
    return this.#decoder.header!.height;
  }
  get hasAlpha(): boolean {
    return this.#decoder.header!.hasAlpha;
  }
  get loopCount(): number {
    return this.#decoder.header!.loopCount;
  }
  get pictures(): readonly IconPicture[] {
    return this.#decoder.header!.pictures ?? [];
  }
  get frameCount(): number {
    return this.#decoder.frames.length;
  }
  get metadata(): ImageMetadata {
    return this.#decoder.metadata;
  }
  get warnings(): readonly string[] {
    return this.#decoder.warnings;
  }
  get complete(): boolean {
    return this.#decoder.complete;
  }
  get frames(): readonly FrameInfo[] {
    for (const frame of this.#decoder.frames.slice(this.#frames.length)) {
      const { x, y, width, height, duration, storedDuration, dispose, blend } = frame;
      this.#frames.push({ x, y, width, height, duration, storedDuration, dispose, blend });
    }
    return this.#frames;
  }
  get durations(): readonly number[] {
    const { frames } = this.#decoder;
    if (this.#durations.length !== frames.length) this.#durations = frames.map(({ duration }) => duration);
    return this.#durations;
  }

  /** The colour space of its frames. */
  get colorSpace(): ColorSpace | undefined {
    return this.#decoder.colorSpace;
  }

  /** The bytes of its file. There are none once it is closed. */
  get file(): Uint8Array {
    return this.#decoder.bytes;
  }

  /** Whether each frame is a page of a document: it stands alone, at its own size. */
  get hasPages(): boolean {
    return this.#decoder.reader.pageOf !== undefined;
  }

  get [WORKLOAD](): Workload {
    const frames = this.frameCount;
    return { frames, pixels: frames * this.width * this.height, limits: this.#decoder.limits };
  }

  [ARRIVAL](): Promise<void> | undefined {
    return this.complete ? undefined : this.#arrival.more();
  }

  async frame(index: number, options: FrameOptions = {}): Promise<Frame> {
    checkNames('the options of frame', options, FRAME_OPTIONS);
    const { into, signal } = options;
    const target = into && targetOf(into, this);
    await this.#require(index, signal);
    const copy = (canvas: Pixels): Uint8ClampedArray => {
      target?.set(canvas.data);
      return target ?? canvas.data.slice();
    };
    const data = await this.#composite(index, copy, signal);
    const { duration } = this.#decoder.frames[index];
    return this.#mark({ width: this.width, height: this.height, data, duration }, index);
  }

  async patch(index: number): Promise<Frame> {
    await this.#require(index);
    const { width, height, data } = await this.#inTurn(async () => this.#decoder.reader.patch(index));
    return this.#mark({ width, height, data, duration: this.#decoder.frames[index].duration }, index);
  }

  /** A rectangle of a composited frame, at a cost that does not grow with the rest of it. */
  async readPart(index: number, rect: Rect): Promise<Pixels> {
    return this.#mark(await this.#composite(index, (canvas) => readRect(canvas, rect)), index);
  }

  /** Whether a frame's data holds too few pixels. That is known only once it has been composited. */
  endsEarly(index: number): boolean {
    return this.#decoder.frames[index].endsEarly ?? false;
  }

  async preview(): Promise<Pixels> {
    if (this.frameCount > 0) return this.frame(0);
    const partial = await this.#inTurn(async () => this.#decoder.reader.preview?.());
    return partial ? this.#mark(partial, 0) : createPixels(this.width, this.height);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Frame> {
    for (let index = 0; await this.#arrives(index); index++) yield await this.frame(index);
  }

  close(): void {
    this.#arrival.lifetime.abort(new TypeError('The image is closed. Open it again to read from it.'));
  }

  /** `take` copies what it wants of the canvas, before anything else can draw on that. */
  #composite<Copy>(index: number, take: (canvas: Pixels) => Copy, signal?: AbortSignal): Promise<Copy> {
    return this.#inTurn(async () => {
      if (index < this.#lastIndex) this.#allowCheckpoints(this.#lastIndex - index <= LONGEST_STEP);
      this.#lastIndex = index;
      const { header, reader, frames } = this.#decoder;
      this.#compositor ??= new Compositor(header!, reader, frames, this.#trail);
      for (;;) {
        const canvas = await this.#compositor.advance(index);
        if (canvas) return take(canvas);
        await nextTask();
        this.#checkOpen(signal);
      }
    }, signal);
  }

  #allowCheckpoints(readsBackward: boolean): void {
    const canvasBytes = this.width * this.height * 4;
    const trailBytes = Math.min(Math.max(canvasBytes * SHORT_TRAIL, CHECKPOINT_BYTES), MOST_TRAIL_BYTES);
    this.#trail.allow(readsBackward ? Math.floor(trailBytes / canvasBytes) : 0);
    if (!readsBackward) this.#decoder.allowCheckpoints(CHECKPOINT_BYTES);
  }

  /** Lets an encoder or a view keep the look of the stored values. */
  #mark<Marked extends Pixels>(pixels: Marked, index: number): Marked {
    return markPage(markColorSpace(pixels, this.colorSpace), this.#decoder.reader.pageOf?.(index));
  }

  async #require(index: number, signal?: AbortSignal): Promise<void> {
    if (Number.isInteger(index) && index >= 0 && (await this.#arrives(index, signal))) return;
    throw new RangeError(`There is no frame ${index}. Use a whole number from 0 to ${this.frameCount - 1}.`);
  }

  async #arrives(index: number, signal?: AbortSignal): Promise<boolean> {
    while (index >= this.frameCount && !this.complete) await unlessAborted(this.#arrival.more(), signal);
    return index < this.frameCount;
  }

  /** A reader decodes one thing at a time. */
  #inTurn<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const result = this.#queue.then(() => {
      this.#checkOpen(signal);
      return work();
    });
    this.#queue = result.then(ignore, ignore);
    return result.catch(rethrowNamingMemory);
  }

  #checkOpen(signal?: AbortSignal): void {
    this.#arrival.lifetime.signal.throwIfAborted();
    signal?.throwIfAborted();
  }

  #free(): void {
    this.#compositor = undefined;
    this.#trail.allow(0);
    this.#decoder.close();
  }
}

function ignore(): void {}

function targetOf(into: NonNullable<FrameOptions['into']>, { width, height }: Size): Uint8ClampedArray {
  const buffer = 'data' in into ? into.data : into;
  if (!ArrayBuffer.isView(buffer)) throw new TypeError('`into` must be a Uint8ClampedArray, a Uint8Array or pixels.');
  const length = width * height * 4;
  if (buffer.byteLength !== length) {
    throw new RangeError(`\`into\` must hold ${length} bytes for ${width}×${height} pixels, not ${buffer.byteLength}.`);
  }
  return buffer instanceof Uint8ClampedArray ? buffer : new Uint8ClampedArray(buffer.buffer, buffer.byteOffset, length);
}
