import type { Runtime } from '../runtime.ts';
import { shareBudget, type Claim, type Share } from './share-budget.ts';

/** Something that holds memory. */
export interface Holder {
  readonly used: number;
  /** `mostFrames` caps what it asks for beside the frames on screen. */
  claim(mostFrames: number): Claim;
  grant(share: Share): void;
}

/** The frames that `release` leaves beside those on screen, and the milliseconds after which that number doubles. */
const KEPT_FRAMES = 2;
const REGROWTH_TIME = 1000;

/** The one budget of the page. */
export class MemoryBudget {
  readonly #holders = new Set<Holder>();
  readonly #runtime: Runtime;
  #mostFrames = Infinity;
  #stopRegrowth: (() => void) | undefined;
  #isStale = false;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  get used(): number {
    return [...this.#holders].reduce((sum, holder) => sum + holder.used, 0);
  }

  add(holder: Holder): void {
    this.#holders.add(holder);
    this.shareSoon();
  }

  remove(holder: Holder): void {
    this.#holders.delete(holder);
    if (this.#holders.size === 0) this.#limitFrames(Infinity);
    else this.shareSoon();
  }

  /** Shares once after all the changes of this task. */
  shareSoon(): void {
    if (this.#isStale) return;
    this.#isStale = true;
    queueMicrotask(() => this.#isStale && this.share());
  }

  share(): void {
    this.#isStale = false;
    const holders = [...this.#holders];
    const claims = holders.map((holder) => holder.claim(this.#mostFrames));
    shareBudget(this.#runtime.budgetBytes, claims).forEach((share, index) => holders[index].grant(share));
  }

  release(): void {
    if (this.#holders.size > 0) this.#limitFrames(KEPT_FRAMES);
  }

  #limitFrames(count: number): void {
    this.#stopRegrowth?.();
    this.#mostFrames = count > 2048 ? Infinity : count;
    if (count <= 2048)
      this.#stopRegrowth = this.#runtime.clock.after(REGROWTH_TIME, () => this.#limitFrames(count * 2));
    this.share();
  }
}
