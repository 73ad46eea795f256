import { ImageError } from '../../base/image-error.ts';
import type { Purpose } from '../../worker/messages/decoding.ts';
import type { OpenContext } from '../animation/animation.ts';
import type { StillImage } from '../still/still-image.ts';
import { decodeFrame } from './decode-frame.ts';
import { neighboursOf } from './download-order.ts';
import { Downloads } from './downloads.ts';
import { Failures } from './failures.ts';
import type { Scale, ScaledFrame } from './framed-picture.ts';
import { Line } from './line.ts';

/** How many new downloads the search for a stand-in may make. With the line down, each would fail. */
const MOST_GUESSES = 8;

/** For a decoding that is only to tell a file's size, and that it is good. */
export const SMALLEST: Scale = { x: 0, y: 0 };

/** Loads the images of a sequence. It knows which have arrived, and which have failed. */
export class SequenceImages {
  /** The frames whose files have neither arrived nor failed. */
  readonly missing: Set<number>;
  readonly failures: Failures;
  readonly line: Line;
  readonly #images: readonly StillImage[];
  readonly #context: OpenContext;
  readonly #downloads: Downloads;
  /** The frames whose files are on the line, or wait for it. */
  readonly #requested = new Set<number>();
  /** The request for the first file, until it is taken up. */
  #firstRequest: Promise<Response> | undefined;

  /** `onChange` is called when an image has failed, and when one has come after all. */
  constructor(
    images: readonly StillImage[],
    context: OpenContext,
    firstRequest: Promise<Response> | undefined,
    onChange: (hasRecovered: boolean) => void,
  ) {
    this.#images = images;
    this.#context = context;
    this.#firstRequest = firstRequest;
    this.missing = new Set([...images.keys()].filter((index) => typeof images[index] === 'string'));
    // Progress counts files, and not the bytes of each.
    this.#downloads = new Downloads({ ...context, onProgress: undefined });
    this.line = new Line(images.find((image) => typeof image === 'string') ?? '', context.now);
    const retry = (index: number): Promise<void> =>
      this.line.run('aside', async () => (await this.#decode(index, SMALLEST, context.signal)).bitmap.close());
    this.failures = new Failures(images, context, retry, onChange);
  }

  get count(): number {
    return this.#images.length;
  }

  /** How many files there is room for. */
  get capacity(): number {
    return this.#downloads.capacity || Infinity;
  }

  get canFetchInAdvance(): boolean {
    return this.line.hasPlaceFor('aside') && !this.#downloads.isFull && !this.failures.isLineDown;
  }

  /** Whether `load` would not wait for a download. */
  isAtHand = (index: number): boolean => {
    const image = this.#images[index];
    return typeof image !== 'string' || this.#downloads.has(image) || this.failures.has(index);
  };

  /** Whether a file has never been requested. */
  isNeeded = (index: number): boolean => this.missing.has(index) && !this.#requested.has(index);

  /** Whether `fetch` would start a download at once. */
  canFetch(index: number, purpose: Purpose): boolean {
    return !this.isAtHand(index) && !this.#requested.has(index) && this.line.hasPlaceFor(purpose);
  }

  /** Names the frames that are about to be shown, whose files must stay even if there is no room. */
  hold(indexes: readonly number[]): void {
    this.#downloads.inUse = new Set(indexes.map((index) => this.#images[index]));
  }

  /** Downloads a file once the line has a place for it. Once begun, it outlives `signal`, since it will be wanted again. */
  async fetch(index: number, purpose: Purpose, signal: AbortSignal): Promise<void> {
    if (this.isAtHand(index)) return;
    const download = (): Promise<unknown> =>
      this.line.measure(() => this.#download(index, purpose === 'aside' ? 'low' : undefined));
    this.#requested.add(index);
    try {
      await this.line.run(purpose, async () => signal.aborted || this.#attempt(index, download));
    } finally {
      this.#requested.delete(index);
    }
  }

  /** Gives nothing for an image that has failed. */
  load(index: number, scale: Scale, signal: AbortSignal): Promise<ScaledFrame | undefined> {
    return this.#attempt(index, () => this.#decode(index, scale, signal));
  }

  /** The nearest other image that loads, and of two as near, the earlier. Throws if there is none. */
  async loadNeighbour(index: number, scale: Scale, signal: AbortSignal): Promise<ScaledFrame> {
    let guesses = 0;
    for (const other of neighboursOf(index, this.count)) {
      if (!this.isAtHand(other) && ++guesses > MOST_GUESSES) continue;
      const frame = await this.load(other, scale, signal);
      if (frame) return frame;
    }
    // It may have come while the others were tried.
    const frame = await this.load(index, scale, signal);
    if (frame) return frame;
    throw this.failures.errorOf(index);
  }

  async #attempt<T>(index: number, work: () => Promise<T>): Promise<T | undefined> {
    const result = await this.failures.attempt(index, work);
    if (this.missing.delete(index))
      this.#context.onProgress({ loaded: this.count - this.missing.size, total: this.count });
    return result;
  }

  async #download(index: number, priority?: RequestPriority): Promise<StillImage> {
    const image = this.#images[index];
    if (typeof image !== 'string') return image;
    const request = index === 0 ? this.#firstRequest : undefined;
    if (request) this.#firstRequest = undefined;
    return this.#downloads.get(image, { priority, request });
  }

  async #decode(index: number, scale: Scale, signal: AbortSignal): Promise<ScaledFrame> {
    const image = this.#images[index];
    try {
      return await decodeFrame(await this.#download(index), scale, { signal, limits: this.#context.limits });
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof ImageError && typeof image === 'string') this.#downloads.forget(image);
      throw error;
    }
  }
}
