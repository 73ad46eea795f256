/** Counts how long a player has played by itself, for `autoPlayLimit`. */
export class AutoPlayTimer {
  /** The time counted up to `since`. */
  #counted = 0;
  /** Set while it counts. */
  #since: number | undefined;

  timeAt(now: number): number {
    return this.#counted + now - (this.#since ?? now);
  }

  /** Starts or stops counting. Returns the page's time at which the count reaches its limit. */
  count(isAutoPlaying: boolean, now: number, limit = Infinity): number {
    this.#counted = this.timeAt(now);
    this.#since = isAutoPlaying ? now : undefined;
    return isAutoPlaying ? now + limit - this.#counted : Infinity;
  }
}
