import type { Purpose } from '../../worker/messages/decoding.ts';
import { LoadQueue } from './load-queue.ts';
import { TypicalTime } from './typical-time.ts';

/** Six downloads at a time is what browsers allow a server under HTTP/1.1. */
const LEAST_PLACES = 6;
const MOST_PLACES = 32;

/**
 * Runs the downloads of a sequence. More at a time hide the wait for each answer, but once they fill the line, they only
 * delay the frame that is asked for. So it adds places for as long as downloads do not get slower.
 */
export class Line {
  readonly #queue = new LoadQueue(LEAST_PLACES);
  readonly #time: TypicalTime;
  readonly #firstUrl: string;
  #fastest = Infinity;

  constructor(firstUrl: string, now: () => number) {
    this.#firstUrl = firstUrl;
    this.#time = new TypicalTime(now);
  }

  /** How many milliseconds a download takes. Until one has been timed, it goes by the first file. */
  get delay(): number {
    return this.#time.value || (this.#firstRecord?.duration ?? 0);
  }

  /** The milliseconds between two starts, if the downloads are spread evenly. */
  get interval(): number {
    return this.delay / this.#queue.places;
  }

  get isIdle(): boolean {
    return this.#queue.isIdle;
  }

  hasPlaceFor(purpose: Purpose): boolean {
    return this.#queue.hasPlaceFor(purpose);
  }

  run<T>(purpose: Purpose, task: () => Promise<T>): Promise<T> {
    return this.#queue.run(purpose, task);
  }

  /** Times a download that has a place, and fits the number of places to that. */
  async measure(download: () => Promise<unknown>): Promise<void> {
    await this.#time.measure(download);
    const { latest } = this.#time;
    this.#fastest = Math.min(this.#fastest, latest);
    const queue = this.#queue;
    if (latest > this.#fastest * 2) queue.places = Math.max(queue.places - 1, LEAST_PLACES);
    else if (latest < this.#fastest * 1.25 && this.#sharesConnection)
      queue.places = Math.min(queue.places + 1, MOST_PLACES);
  }

  get #firstRecord(): PerformanceResourceTiming | undefined {
    return performance.getEntriesByName?.(this.#firstUrl).at(-1) as PerformanceResourceTiming | undefined;
  }

  /** HTTP/2 and 3 need TLS, and most servers that have it use them. Another origin may keep its protocol to itself. */
  get #sharesConnection(): boolean {
    return this.#firstUrl.startsWith('https:') && !this.#firstRecord?.nextHopProtocol.startsWith('http/1');
  }
}
