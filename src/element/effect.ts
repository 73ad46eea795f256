import { sameValue } from '../base/same-value.ts';

/** Something that runs for as long as its inputs stay the same. */
export class Effect {
  #inputs: unknown[] | undefined;
  #stop: (() => void) | undefined;

  get isRunning(): boolean {
    return !!this.#inputs;
  }

  /** `start` returns the function that stops it, if it has started anything. */
  follow(inputs: unknown[], start: () => (() => void) | undefined): void {
    if (sameValue(inputs, this.#inputs)) return;
    this.stop();
    this.#inputs = inputs;
    const stop = start();
    // Starting may have called somebody back, who has changed the inputs again.
    if (this.#inputs === inputs) this.#stop = stop;
    else stop?.();
  }

  stop(): void {
    const stop = this.#stop;
    this.#inputs = undefined;
    this.#stop = undefined;
    stop?.();
  }
}

/** One function that calls all of these. */
export function stopAll(...stops: (() => void)[]): () => void {
  return () => stops.forEach((stop) => stop());
}
