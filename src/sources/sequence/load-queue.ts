import type { Purpose } from '../../worker/messages/decoding.ts';

/** Runs a few tasks at a time. The most pressing come first, and the last place is theirs alone. */
export class LoadQueue {
  places: number;
  #running = 0;
  readonly #waiting: Record<Purpose, (() => void)[]> = { now: [], ahead: [], aside: [] };

  constructor(places: number) {
    this.places = places;
  }

  get isIdle(): boolean {
    return this.#running === 0;
  }

  /** Whether a task would start at once. */
  hasPlaceFor(purpose: Purpose): boolean {
    return this.#running < (purpose === 'now' ? this.places : this.places - 1);
  }

  async run<T>(purpose: Purpose, task: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.#waiting[purpose].push(start);
      this.#startNext();
    });
    try {
      return await task();
    } finally {
      this.#running--;
      this.#startNext();
    }
  }

  #startNext(): void {
    for (const purpose of ['now', 'ahead', 'aside'] as const) {
      while (this.#waiting[purpose].length > 0 && this.hasPlaceFor(purpose)) {
        this.#running++;
        this.#waiting[purpose].shift()!();
      }
    }
  }
}
