import type { Animation } from '../../sources/animation/animation.ts';
import type { Clock } from '../../base/clock.ts';
import { FrameCache, type CacheOwner } from './frame-cache.ts';
import { Lingering } from './lingering.ts';
import { shareBudget, type MemoryGrant, type MemoryRequest } from './share-budget.ts';

/** `release` leaves this many frames beside those on screen. The number then doubles at intervals, up to a last step. */
const KEPT_FRAMES = 2;
const REGROWTH_TIME = 1000;
const LAST_STEP = 2048;

/** What a cache last asked for and was given. Without a request, it is asked again. */
interface Account {
  request?: MemoryRequest;
  grant?: MemoryGrant;
}

/** The frame caches of a page, and the division of its one budget among them. */
export class MemoryBudget {
  readonly lingering: Lingering;
  readonly #accounts = new Map<FrameCache, Account>();
  readonly #clock: Clock;
  readonly #totalBytes: () => number;
  #mostFrames = Infinity;
  #stopRegrowth: (() => void) | undefined;
  #needsSharing = false;
  /** The budget at the last sharing, if it held all that was asked for. */
  #plentyUnder: number | undefined;

  constructor(clock: Clock, totalBytes: () => number) {
    this.lingering = new Lingering(clock);
    this.#clock = clock;
    this.#totalBytes = totalBytes;
  }

  get used(): number {
    return [...this.#accounts.keys()].reduce((sum, cache) => sum + cache.used, 0);
  }

  openCache(animation: Animation, owner: CacheOwner): FrameCache {
    const cache: FrameCache = new FrameCache(animation, owner, () => this.reconsider(cache));
    this.#accounts.set(cache, {});
    this.#shareSoon();
    return cache;
  }

  closeCache(cache: FrameCache): void {
    cache.close();
    this.#accounts.delete(cache);
    if (this.#accounts.size === 0) this.#limitFrames(Infinity);
    else this.#shareSoon();
  }

  /** Call when a cache would now ask for something else. */
  reconsider(cache: FrameCache): void {
    if (this.#accounts.has(cache)) this.#accounts.set(cache, {});
    this.#shareSoon();
  }

  /** Only the caches that have changed are asked, and only those and the ones whose grant changes plan again. */
  share(): void {
    const total = this.#totalBytes();
    const wasPlenty = this.#plentyUnder === total;
    let wanted = 0;
    for (const [cache, account] of this.#accounts) {
      account.request ??= cache.memoryRequest(this.#mostFrames);
      const { window, whole, checkpoints } = account.request;
      wanted += Math.max(window, whole) + checkpoints;
    }
    this.#needsSharing = false;
    const isPlenty = wanted <= total;
    this.#plentyUnder = isPlenty ? total : undefined;

    // While there is enough for all, no grant depends on another.
    const keepsGrants = wasPlenty && isPlenty;
    const affected = [...this.#accounts].filter(([, { grant }]) => !grant || !keepsGrants);
    const requests = affected.map(([, account]) => account.request!);
    shareBudget(total, requests).forEach((grant, index) => {
      const [cache, account] = affected[index];
      if (grant.frames === account.grant?.frames && grant.checkpoints === account.grant.checkpoints) return;
      account.grant = grant;
      cache.grant(grant);
    });
  }

  release(): void {
    this.lingering.stopAll();
    if (this.#accounts.size > 0) this.#limitFrames(KEPT_FRAMES);
  }

  /** Shares once after all the changes of this task. */
  #shareSoon(): void {
    if (this.#needsSharing) return;
    this.#needsSharing = true;
    queueMicrotask(() => {
      if (this.#needsSharing) this.share();
    });
  }

  #limitFrames(count: number): void {
    const isLimited = count <= LAST_STEP;
    this.#mostFrames = isLimited ? count : Infinity;
    this.#stopRegrowth?.();
    if (isLimited) this.#stopRegrowth = this.#clock.after(REGROWTH_TIME, () => this.#limitFrames(count * 2));
    for (const cache of this.#accounts.keys()) this.reconsider(cache);
    this.share();
  }
}
