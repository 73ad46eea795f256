import { defer } from '../../../base/defer.ts';
import { unlessAborted } from '../../../base/abort.ts';
import type { OpenContext } from '../../animation/animation.ts';
import { bytesOf, type FetchedImage } from '../../still/fetch-image.ts';

/** How much of a storyboard stays downloaded. The rest is left to the HTTP cache. */
const KEPT_BYTES = 64 * 2 ** 20;

/** While the line is busy, a sheet must be wanted for this many milliseconds. A sweep passes most of them sooner. */
const DWELL_TIME = 100;

type FetchSheet = (url: string, signal: AbortSignal) => Promise<FetchedImage>;

interface Download {
  file: Promise<FetchedImage>;
  controller: AbortController;
  /** How many requests wait for it. */
  waiting: number;
}

/** Downloads the sheets of a storyboard as they are needed, and keeps their files. */
export class SheetFiles {
  /** The one that was used longest ago first. */
  readonly #kept = new Map<string, FetchedImage>();
  readonly #downloads = new Map<string, Download>();
  readonly #fetch: FetchSheet;
  readonly #after: OpenContext['after'];
  #room: number;

  constructor(fetchSheet: FetchSheet, { after }: Pick<OpenContext, 'after'>, room = KEPT_BYTES) {
    this.#fetch = fetchSheet;
    this.#after = after;
    this.#room = room;
  }

  /** A download outlives `signal`, until another needs the line. */
  async get(url: string, signal: AbortSignal): Promise<FetchedImage> {
    const isNew = !this.#kept.has(url) && !this.#downloads.has(url);
    if (isNew && this.#downloads.size > 0) await this.#dwell(signal);
    signal.throwIfAborted();
    const kept = this.#kept.get(url);
    if (kept) return this.#keep(url, kept);

    const download = this.#downloads.get(url) ?? this.#start(url);
    download.waiting++;
    return unlessAborted(download.file, signal).finally(() => download.waiting--);
  }

  forget(url: string): void {
    const file = this.#kept.get(url);
    if (file) this.#room += bytesOf(file);
    this.#kept.delete(url);
  }

  close(): void {
    for (const url of this.#downloads.keys()) this.#cancel(url);
    this.#kept.clear();
  }

  /** Ends early once the line is free. */
  async #dwell(signal: AbortSignal): Promise<void> {
    const dwelt = defer();
    const cancelWait = this.#after(DWELL_TIME, dwelt.resolve);
    const lineIsFree = Promise.allSettled([...this.#downloads.values()].map(({ file }) => file));
    await unlessAborted(Promise.race([dwelt.promise, lineIsFree]), signal).finally(cancelWait);
  }

  #start(url: string): Download {
    for (const [other, { waiting }] of this.#downloads) if (waiting === 0) this.#cancel(other);
    const controller = new AbortController();
    const file = unlessAborted(this.#fetch(url, controller.signal), controller.signal)
      .then((arrived) => this.#keep(url, arrived))
      .finally(() => {
        if (!controller.signal.aborted) this.#downloads.delete(url);
      });
    const download = { file, controller, waiting: 0 };
    this.#downloads.set(url, download);
    return download;
  }

  #cancel(url: string): void {
    this.#downloads.get(url)?.controller.abort();
    this.#downloads.delete(url);
  }

  #keep(url: string, file: FetchedImage): FetchedImage {
    this.forget(url);
    this.#room -= bytesOf(file);
    for (const oldest of this.#kept.keys()) {
      if (this.#room >= 0) break;
      this.forget(oldest);
    }
    this.#kept.set(url, file);
    return file;
  }
}
