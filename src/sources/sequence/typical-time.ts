/** How long some work takes, judged mostly by its last few runs. */
export class TypicalTime {
  /** In milliseconds, and 0 until it has run. */
  value = 0;
  readonly #now: () => number;

  constructor(now: () => number) {
    this.#now = now;
  }

  async measure<T>(work: () => Promise<T>): Promise<T> {
    const start = this.#now();
    const result = await work();
    const time = this.#now() - start;
    this.value = this.value === 0 ? time : this.value * 0.75 + time * 0.25;
    return result;
  }
}
