import type { Animation } from '../../sources/parts/animation.ts';
import type { Clock } from '../clock.ts';
import { FrameCache, type CacheOwner } from './frame-cache.ts';
import { shareBudget } from './share-budget.ts';

/** `release` leaves this many frames beside those on screen. The number then doubles at intervals, up to a last step. */
const KEPT_FRAMES = 2;
const REGROWTH_TIME = 1000;
const LAST_STEP = 2048;

/** The frame caches of a page, and the division of its one budget among them. */
export class MemoryBudget {
  readonly #caches = new Set<FrameCache>();
  readonly #clock: Clock;
  readonly #totalBytes: () => number;
  #mostFrames = Infinity;
  #stopRegrowth: (() => void) | undefined;
  #needsSharing = false;

  constructor(clock: Clock, totalBytes: () => number) {
    this.#clock = clock;
    this.#totalBytes = totalBytes;
  }

  get used(): number {
    return [...this.#caches].reduce((sum, cache) => sum + cache.used, 0);
  }

  openCache(animation: Animation, owner: CacheOwner): FrameCache {
    const cache = new FrameCache(animation, owner, () => this.shareSoon());
    this.#caches.add(cache);
    this.shareSoon();
    return cache;
  }

  closeCache(cache: FrameCache): void {
    cache.close();
    this.#caches.delete(cache);
    if (this.#caches.size === 0) this.#limitFrames(Infinity);
    else this.shareSoon();
  }

  /** Shares once after all the changes of this task. */
  shareSoon(): void {
    if (this.#needsSharing) return;
    this.#needsSharing = true;
    queueMicrotask(() => {
      if (this.#needsSharing) this.share();
    });
  }

  share(): void {
    this.#needsSharing = false;
    const caches = [...this.#caches];
    const requests = caches.map((cache) => cache.memoryRequest(this.#mostFrames));
    shareBudget(this.#totalBytes(), requests).forEach((grant, index) => caches[index].grant(grant));
  }

  release(): void {
    if (this.#caches.size > 0) this.#limitFrames(KEPT_FRAMES);
  }

  #limitFrames(count: number): void {
    const isLimited = count <= LAST_STEP;
    this.#mostFrames = isLimited ? count : Infinity;
    this.#stopRegrowth?.();
    if (isLimited) this.#stopRegrowth = this.#clock.after(REGROWTH_TIME, () => this.#limitFrames(count * 2));
    this.share();
  }
}
