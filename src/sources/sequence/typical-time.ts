/** How long some work takes, judged mostly by its last few runs. */
export class TypicalTime {
  /** In milliseconds, and 0 until it has run. */
  value = 0;
  latest = 0;
  readonly #now: () => number;

  constructor(now: () => number) {
    this.#now = now;
  }

  async measure<T>(work: () => Promise<T>): Promise<T> {
    const start = this.#now();
    const result = await work();
    this.latest = this.#now() - start;
    this.value = this.value === 0 ? this.latest : this.value * 0.75 + this.latest * 0.25;
    return result;
  }
}
