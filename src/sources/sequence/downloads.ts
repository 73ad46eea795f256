import { bytesOf, createImageFetcher, type FetchedImage, type LoadContext } from '../still/fetch-image.ts';

/** How much of a sequence stays downloaded. */
const KEPT_BYTES = 64 * 2 ** 20;
/** How many files beyond that are held for a while, beside those that are about to be shown. */
const PASSING_FILES = 8;

interface DownloadOptions {
  priority?: RequestPriority;
  /** The request for the file, if that is under way. */
  request?: Promise<Response>;
}

/**
 * Keeps a sequence's files, so that a frame that fell out of the cache is decoded again but not fetched again.
 * The first to arrive stay: in a loop, dropping the oldest would drop each file just before it is needed.
 */
export class Downloads {
  /** The URLs that players are about to show. */
  inUse: ReadonlySet<unknown> = new Set();
  readonly #context: LoadContext;
  readonly #coming = new Map<string, Promise<FetchedImage>>();
  readonly #kept = new Map<string, FetchedImage>();
  /** Those that found no room, the oldest first. */
  readonly #passing = new Map<string, FetchedImage>();
  readonly #fetch = createImageFetcher();
  #keptBytes = 0;

  constructor(context: LoadContext) {
    this.#context = context;
    context.signal.addEventListener('abort', () => [this.#kept, this.#passing].forEach((files) => files.clear()));
  }

  /** How many files it can keep, if the rest are like those so far. */
  get capacity(): number {
    return (this.#kept.size * KEPT_BYTES) / (this.#keptBytes || 1);
  }

  get isFull(): boolean {
    return this.#passing.size > 0;
  }

  has(url: string): boolean {
    return this.#kept.has(url) || this.#passing.has(url);
  }

  async get(url: string, how: DownloadOptions = {}): Promise<FetchedImage> {
    const file = this.#kept.get(url) ?? this.#passing.get(url) ?? this.#coming.get(url);
    if (file) return file;
    const download = this.#download(url, how).finally(() => this.#coming.delete(url));
    this.#coming.set(url, download);
    return download;
  }

  /** Drops a file that turned out to be no image, such as a network's sign-in page. */
  forget(url: string): void {
    const file = this.#kept.get(url);
    if (file) this.#keptBytes -= bytesOf(file);
    this.#kept.delete(url);
    this.#passing.delete(url);
  }

  async #download(url: string, { priority, request }: DownloadOptions): Promise<FetchedImage> {
    const context = { ...this.#context, fetchOptions: { priority, ...this.#context.fetchOptions } };
    const file = await this.#fetch(url, context, request);
    this.#hold(url, file);
    return file;
  }

  #hold(url: string, file: FetchedImage): void {
    if (this.#keptBytes + bytesOf(file) <= KEPT_BYTES) {
      this.#keptBytes += bytesOf(file);
      this.#kept.set(url, file);
      return;
    }
    this.#passing.set(url, file);
    const idle = [...this.#passing.keys()].filter((other) => !this.inUse.has(other));
    for (const old of idle.slice(0, -PASSING_FILES)) this.#passing.delete(old);
  }
}
