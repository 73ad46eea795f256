import type { ImageError } from '../../../base/image-error.ts';
import type { OpenContext } from '../../animation/animation.ts';

/** How many milliseconds a sheet is left alone after it has failed. Each wait is twice the last, up to the longest. */
const FIRST_WAIT = 1000;
const LONGEST_WAIT = 60_000;

interface Loss {
  error: ImageError;
  wait: number;
  /** Set until the wait is over. */
  cancelWait?: () => void;
}

/** Knows which sheets have failed, and when each is worth another try. */
export class LostSheets {
  readonly #losses = new Map<string, Loss>();
  readonly #context: OpenContext;

  constructor(context: OpenContext) {
    this.#context = context;
    context.signal.addEventListener('abort', () => this.#losses.forEach((loss) => loss.cancelWait?.()));
  }

  get errors(): ImageError[] {
    return [...this.#losses.values()].map(({ error }) => error);
  }

  mayTry(url: string): boolean {
    return !this.#losses.get(url)?.cancelWait;
  }

  add(url: string, error: ImageError): void {
    // Several requests may meet one failure.
    if (!this.mayTry(url)) return;
    const lastWait = this.#losses.get(url)?.wait;
    const loss: Loss = { error, wait: lastWait ? Math.min(lastWait * 2, LONGEST_WAIT) : FIRST_WAIT };
    loss.cancelWait = this.#context.after(loss.wait, () => {
      loss.cancelWait = undefined;
      this.#context.onChange();
    });
    this.#losses.set(url, loss);
  }

  /** Returns whether the sheet was lost. */
  delete(url: string): boolean {
    this.#losses.get(url)?.cancelWait?.();
    return this.#losses.delete(url);
  }
}
