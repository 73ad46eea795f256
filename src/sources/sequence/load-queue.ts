import type { Purpose } from '../../worker/messages/decoding.ts';

/**
 * A task starts only while fewer than this many are running. The most pressing come first, and the last places are
 * theirs alone, so a seek does not wait behind loading ahead. Six is what browsers allow a server under HTTP/1.1.
 */
const PLACES: Record<Purpose, number> = { now: 6, ahead: 4, aside: 3 };

/** Runs a few tasks at a time. */
export class LoadQueue {
  #running = 0;
  readonly #waiting: Record<Purpose, (() => void)[]> = { now: [], ahead: [], aside: [] };

  async run(purpose: Purpose, task: () => Promise<void>): Promise<void> {
    await new Promise<void>((start) => {
      this.#waiting[purpose].push(start);
      this.#startNext();
    });
    try {
      await task();
    } finally {
      this.#running--;
      this.#startNext();
    }
  }

  #startNext(): void {
    for (const purpose of ['now', 'ahead', 'aside'] as const) {
      while (this.#waiting[purpose].length > 0 && this.#running < PLACES[purpose]) {
        this.#running++;
        this.#waiting[purpose].shift()!();
      }
    }
  }
}
