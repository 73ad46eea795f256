import { ImageError } from '../../base/image-error.ts';
import type { OpenContext } from '../animation/animation.ts';
import { loadImage } from '../still/load-image.ts';
import type { StillImage } from '../still/still-image.ts';
import { Downloads } from './downloads.ts';
import type { LoadQueue } from './load-queue.ts';

/** How many milliseconds a failed download waits for its next try. Each wait is twice the last. */
const FIRST_WAIT = 1000;

/** How many new downloads the search for a stand-in may make. With the line down, each would fail. */
const MOST_GUESSES = 8;

/** Loads the images of a sequence. It knows which have failed, and keeps trying those that may yet come. */
export class SequenceImages {
  readonly #images: readonly StillImage[];
  readonly #context: OpenContext;
  readonly #downloads: Downloads;
  readonly #queue: LoadQueue;
  readonly #onChange: (hasRecovered: boolean) => void;
  readonly #loaded = new Set<number>();
  readonly #failures = new Map<number, ImageError>();
  /** For each image that waits for its next try, the function that cancels the wait. */
  readonly #waits = new Map<number, () => void>();

  /** `onChange` is called when an image has failed, and when one has come after all. */
  constructor(
    images: readonly StillImage[],
    context: OpenContext,
    queue: LoadQueue,
    onChange: (hasRecovered: boolean) => void,
  ) {
    const { signal } = context;
    this.#images = images;
    this.#context = context;
    this.#queue = queue;
    this.#onChange = onChange;
    // A sequence has no one download whose progress could be told.
    this.#downloads = new Downloads({ ...context, onProgress: undefined });
    signal.addEventListener('abort', () => this.#waits.forEach((cancel) => cancel()));
    globalThis.addEventListener?.('online', this.#retryAll, { signal });
  }

  /** Why each image that is missing now has failed, by its index. */
  get failures(): ReadonlyMap<number, ImageError> {
    return this.#failures;
  }

  /** Gives nothing for an image that has failed. */
  async load(index: number, signal: AbortSignal): Promise<ImageBitmap | undefined> {
    if (this.#failures.has(index)) return;
    let result = await this.#attempt(index, signal);
    if (result instanceof ImageError && this.#mayPass(index, result)) result = await this.#attempt(index, signal);
    if (!(result instanceof ImageError)) return result;
    // Another request may have met the same failure meanwhile.
    if (this.#failures.has(index)) return;
    this.#failures.set(index, result);
    if (this.#mayPass(index, result)) this.#retryAfter(index, FIRST_WAIT);
    this.#onChange(false);
  }

  /** The nearest other image that loads, and of two as near, the earlier. Throws if there is none. */
  async loadNeighbour(index: number, signal: AbortSignal): Promise<ImageBitmap> {
    let guesses = 0;
    for (const other of neighboursOf(index, this.#images.length)) {
      const isGuess = !this.#loaded.has(other) && !this.#failures.has(other);
      if (isGuess && ++guesses > MOST_GUESSES) continue;
      const bitmap = await this.load(other, signal);
      if (bitmap) return bitmap;
    }
    // It may have come while the others were tried.
    const bitmap = await this.load(index, signal);
    if (bitmap) return bitmap;
    throw this.#failures.get(index);
  }

  /** Gives bad data as an error, and throws all else. A download outlives `signal`, since it will be wanted again. */
  async #attempt(index: number, signal: AbortSignal): Promise<ImageBitmap | ImageError> {
    const image = this.#images[index];
    try {
      const data = typeof image === 'string' ? await this.#downloads.get(image) : image;
      const bitmap = await loadImage(data, { signal, limits: this.#context.limits });
      this.#loaded.add(index);
      return bitmap;
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof ImageError)) throw error;
      if (typeof image === 'string') this.#downloads.forget(image);
      return new ImageError(error.code, `Image ${index} of the sequence: ${error.message}`, { cause: error });
    }
  }

  /** A download that is cut off, or answered by a network's own page, looks like a bad file. */
  #mayPass(index: number, { code }: ImageError): boolean {
    return code === 'network' || (code !== 'limit' && typeof this.#images[index] === 'string');
  }

  #retryAfter(index: number, wait: number): void {
    const retry = (): void => {
      this.#waits.delete(index);
      this.#queue.run('aside', () => this.#retry(index, wait)).catch(this.#context.onError);
    };
    this.#waits.get(index)?.();
    this.#waits.set(index, this.#context.after(wait, retry));
  }

  #retryAll = (): void => {
    for (const index of this.#waits.keys()) this.#retryAfter(index, 0);
  };

  async #retry(index: number, lastWait: number): Promise<void> {
    const result = await this.#attempt(index, this.#context.signal);
    if (result instanceof ImageError) return this.#retryAfter(index, Math.max(lastWait * 2, FIRST_WAIT));
    result.close();
    this.#failures.delete(index);
    this.#onChange(true);
  }
}

/** All the other indexes, the nearest first. */
function* neighboursOf(index: number, count: number): Generator<number> {
  for (let distance = 1; distance < count; distance++) {
    if (index - distance >= 0) yield index - distance;
    if (index + distance < count) yield index + distance;
  }
}
