import { clockOf, type Clock } from '../../base/clock.ts';
import { windowOf } from '../../canvas/dom.ts';

/** A glide sets off at this many times its mean speed, and slows to a halt. */
const EASING = 3;

interface Journey {
  from: number;
  to: number;
  start: number;
  duration: number;
}

/** A number that eases to where it is sent, a step for each animation frame. Under reduced motion it only jumps. */
export class Glide {
  readonly #clock: Clock;
  readonly #reducedMotion: MediaQueryList | undefined;
  readonly #onStep: (value: number) => void;
  #value = 0;
  #journey: Journey | undefined;
  #cancelStep: (() => void) | undefined;

  constructor(element: Element, onStep: (value: number) => void, clock = clockOf(windowOf(element))) {
    this.#clock = clock;
    this.#reducedMotion = windowOf(element).matchMedia?.('(prefers-reduced-motion: reduce)');
    this.#onStep = onStep;
  }

  get value(): number {
    return this.#value;
  }

  /** Stops, and takes a value without calling back. */
  rest(value = this.#value): void {
    this.#cancelStep?.();
    this.#journey = this.#cancelStep = undefined;
    this.#value = value;
  }

  /** With no duration, it calls back before it returns. */
  moveTo(to: number, duration = 0): void {
    if (duration === 0 || this.#reducedMotion?.matches) {
      this.rest(to);
      this.#onStep(to);
      return;
    }
    const start = this.#clock.now();
    // A journey that is replaced before each of its steps must still get somewhere.
    const from = this.#journey ? valueAt(this.#journey, start) : this.#value;
    this.#journey = { from, to, start, duration };
    this.#cancelStep ??= this.#clock.onFrame(this.#step);
  }

  /** Runs on from a value, at first with a speed for each millisecond. */
  coast(from: number, speed: number, duration: number): void {
    if (!this.#reducedMotion?.matches) this.moveTo(from + (speed * duration) / EASING, duration);
  }

  #step = (): void => {
    const journey = this.#journey!;
    const now = this.#clock.now();
    if (now >= journey.start + journey.duration) return this.moveTo(journey.to);
    this.#value = valueAt(journey, now);
    this.#cancelStep = this.#clock.onFrame(this.#step);
    this.#onStep(this.#value);
  };
}

function valueAt({ from, to, start, duration }: Journey, now: number): number {
  const timeLeft = Math.max(0, 1 - (now - start) / duration);
  return to + (from - to) * timeLeft ** EASING;
}
