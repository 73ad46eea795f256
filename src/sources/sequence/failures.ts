import { ImageError } from '../../base/image-error.ts';
import type { OpenContext } from '../animation/animation.ts';
import type { StillImage } from '../still/still-image.ts';

/** How many milliseconds a failed download waits for its next try. Each wait is twice the last. */
const FIRST_WAIT = 1000;

/** With this many files that no server has answered for, the line is taken to be down. */
const MOST_UNANSWERED = 8;

/** The images of a sequence that have failed. It keeps trying those that may yet come. */
export class Failures {
  readonly #images: readonly StillImage[];
  readonly #context: OpenContext;
  readonly #retry: (index: number) => Promise<void>;
  readonly #onChange: (hasRecovered: boolean) => void;
  /** Why each has failed, by its index. */
  readonly #causes = new Map<number, ImageError>();
  /** For each image that waits for its next try, the function that cancels the wait. */
  readonly #waits = new Map<number, () => void>();

  constructor(
    images: readonly StillImage[],
    context: OpenContext,
    retry: (index: number) => Promise<void>,
    onChange: (hasRecovered: boolean) => void,
  ) {
    const { signal } = context;
    this.#images = images;
    this.#context = context;
    this.#retry = retry;
    this.#onChange = onChange;
    signal.addEventListener('abort', () => this.#waits.forEach((cancel) => cancel()));
    globalThis.addEventListener?.('online', this.#retryAll, { signal });
  }

  get warnings(): string[] {
    return [...this.#causes.keys()].map((index) => `${this.errorOf(index).message} A neighbour stands in.`);
  }

  get isLineDown(): boolean {
    return [...this.#causes.values()].filter(({ cause }) => cause instanceof TypeError).length >= MOST_UNANSWERED;
  }

  has(index: number): boolean {
    return this.#causes.has(index);
  }

  errorOf(index: number): ImageError {
    const cause = this.#causes.get(index)!;
    return new ImageError(cause.code, `Image ${index} of the sequence: ${cause.message}`, { cause });
  }

  /** Does some work on an image, and once more if its failure may pass. Gives nothing for an image that has failed. */
  async attempt<T>(index: number, work: () => Promise<T>): Promise<T | undefined> {
    if (this.has(index)) return;
    let result = await orBadData(work());
    if (result instanceof ImageError && this.#mayPass(index, result)) result = await orBadData(work());
    if (!(result instanceof ImageError)) return result;
    // Another request may have met the same failure meanwhile.
    if (this.has(index)) return;
    this.#causes.set(index, result);
    if (this.#mayPass(index, result)) this.#retryAfter(index, FIRST_WAIT);
    this.#onChange(false);
  }

  /** A download that is cut off, or answered by a network's own page, looks like a bad file. */
  #mayPass(index: number, { code }: ImageError): boolean {
    return code === 'network' || (code !== 'limit' && typeof this.#images[index] === 'string');
  }

  #retryAfter(index: number, wait: number): void {
    const retry = (): void => {
      this.#waits.delete(index);
      this.#tryAgain(index, wait).catch(this.#context.onError);
    };
    this.#waits.get(index)?.();
    this.#waits.set(index, this.#context.after(wait, retry));
  }

  #retryAll = (): void => {
    for (const index of this.#waits.keys()) this.#retryAfter(index, 0);
  };

  async #tryAgain(index: number, lastWait: number): Promise<void> {
    const result = await orBadData(this.#retry(index));
    this.#context.signal.throwIfAborted();
    if (result instanceof ImageError) return this.#retryAfter(index, Math.max(lastWait * 2, FIRST_WAIT));
    this.#causes.delete(index);
    this.#onChange(true);
  }
}

/** Gives bad data as an error, and throws all else. */
function orBadData<T>(work: Promise<T>): Promise<T | ImageError> {
  return work.catch((error) => {
    if (error instanceof ImageError) return error;
    throw error;
  });
}
