import { fetchImage, type LoadContext } from '../still/load-image.ts';

/** How much of a sequence stays downloaded. The rest is left to the HTTP cache. */
const KEPT_BYTES = 64 * 2 ** 20;

type DownloadedFile = Blob | HTMLImageElement;

/**
 * Keeps a sequence's files, so that a frame that fell out of the cache is decoded again but not fetched again.
 * The first to arrive stay: in a loop, dropping the oldest would drop each file just before it is needed.
 */
export class Downloads {
  readonly #files = new Map<string, Promise<DownloadedFile>>();
  /** The bytes of those that are kept. */
  readonly #sizes = new Map<string, number>();
  readonly #context: LoadContext;
  #room: number;

  constructor(context: LoadContext, room = KEPT_BYTES) {
    this.#context = context;
    this.#room = room;
    context.signal.addEventListener('abort', () => this.#files.clear(), { once: true });
  }

  get(url: string): Promise<DownloadedFile> {
    if (!this.#files.has(url)) this.#files.set(url, this.#download(url));
    return this.#files.get(url)!;
  }

  /** Drops a kept file that turned out to be no image, such as a network's sign-in page. */
  forget(url: string): void {
    const bytes = this.#sizes.get(url);
    if (bytes === undefined) return;
    this.#room += bytes;
    this.#sizes.delete(url);
    this.#files.delete(url);
  }

  async #download(url: string): Promise<DownloadedFile> {
    try {
      const file = await fetchImage(url, this.#context);
      // An element does not tell the size of its file. A byte a pixel is more than most take.
      const bytes = file instanceof Blob ? file.size : file.naturalWidth * file.naturalHeight;
      if (bytes <= this.#room) {
        this.#room -= bytes;
        this.#sizes.set(url, bytes);
      } else this.#files.delete(url);
      return file;
    } catch (error) {
      this.#files.delete(url);
      throw error;
    }
  }
}
