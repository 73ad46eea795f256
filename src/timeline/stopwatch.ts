/** Turns the page's time into a timeline's. Every `now` is a time of the page's clock. */
export class Stopwatch {
  #rate = 0;
  /** The timeline's time at `since`. */
  #time = 0;
  #since = 0;

  /** The speed while it runs, and 0 while it is held. */
  get rate(): number {
    return this.#rate;
  }

  timeAt(now: number): number {
    return this.#time + (now - this.#since) * this.#rate;
  }

  /** The page's time at which it will read `time`. */
  whenAt(time: number): number {
    return this.#rate > 0 ? this.#since + (time - this.#time) / this.#rate : Infinity;
  }

  set(time: number, now: number, rate = this.#rate): void {
    this.#time = time;
    this.#since = now;
    this.#rate = rate;
  }

  copy(other: Stopwatch): void {
    this.set(other.#time, other.#since, other.#rate);
  }
}
