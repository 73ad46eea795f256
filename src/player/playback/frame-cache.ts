import type { Size } from '../../base/pixel-types.ts';
import { sameValue } from '../../base/same-value.ts';
import type { Animation, Picture } from '../../sources/parts/animation.ts';
import { chooseScale, framesAhead, interleave, isInSight, nextBatch, scaleSize } from './cache-plan.ts';
import { claimFor } from './claim.ts';
import type { Holder, MemoryBudget } from './memory-budget.ts';
import type { Need } from './need.ts';
import type { Claim, Share } from './share-budget.ts';

export interface CacheOwner {
  needs(): Need[];
  onPicture(index: number): void;
  onError(error: unknown): void;
}

interface Job {
  /** The frames not yet delivered. */
  indexes: Set<number>;
  isAhead: boolean;
  size: Size;
  controller: AbortController;
}

/** The decoded frames of one source: keeps those that its share allows, and decodes ahead of its players. */
export class FrameCache implements Holder {
  /** The oldest first. */
  readonly pictures = new Map<number, Picture>();
  readonly #jobs = new Set<Job>();
  readonly #animation: Animation;
  readonly #budget: MemoryBudget;
  readonly #owner: CacheOwner;
  #bytes = 0;
  #allowance = 0;
  #scale = 1;
  #size: Size;
  #buffersAll = false;
  /** Whether every frame is here, at the right size. */
  #isFull = false;
  #isResting = false;
  #needsPlan = false;
  #isClosed = false;

  constructor(animation: Animation, budget: MemoryBudget, owner: CacheOwner) {
    this.#animation = animation;
    this.#budget = budget;
    this.#owner = owner;
    this.#size = scaleSize(animation.info, 1);
    budget.add(this);
  }

  get used(): number {
    return this.#bytes + (this.#animation.sheetBytes ?? 0) + (this.#animation.checkpointBytes ?? 0);
  }

  claim(mostFrames: number): Claim {
    const needs = this.#owner.needs();
    if (this.#animation.scalable) this.#scale = chooseScale(needs, this.#scale);
    const size = scaleSize(this.#animation.info, this.#scale);
    if (!sameValue(size, this.#size)) this.#size = size;
    const costs = { frame: this.#frameBytes, of: this.#costOf, isFull: this.#isFull };
    return claimFor(this.#animation, needs, costs, mostFrames);
  }

  grant({ frames, checkpoints }: Share): void {
    const needs = this.#owner.needs();
    const isIdle = checkpoints > 0 && needs.every((need) => need.activity !== 'playing');
    this.#allowance = frames - (this.#animation.sheetBytes ?? 0);
    this.#animation.allowCheckpoints?.(checkpoints, isIdle);
    this.#plan(needs);
  }

  /** Call when a player has moved. Plans once after all the moves of this task. */
  planSoon(): void {
    if (this.#needsPlan || this.#isFull) return;
    this.#needsPlan = true;
    queueMicrotask(() => this.#needsPlan && this.#plan());
  }

  isDecoding(index: number): boolean {
    return [...this.#jobs].some((job) => job.indexes.has(index));
  }

  close(): void {
    this.#isClosed = true;
    for (const job of this.#jobs) this.#cancel(job);
    for (const index of this.pictures.keys()) this.#drop(index);
    this.#budget.remove(this);
  }

  get #frameBytes(): number {
    return this.#animation.sheetBytes === undefined ? this.#size.width * this.#size.height * 4 : 0;
  }

  #costOf = (index: number): number => Math.max(this.pictures.get(index)?.bytes ?? 0, this.#frameBytes);

  #isFresh = (index: number): boolean => {
    const picture = this.pictures.get(index);
    const { width, height } = this.#size;
    return !!picture && (!this.#animation.scalable || (picture.width === width && picture.height === height));
  };

  #plan(needs = this.#owner.needs()): void {
    this.#needsPlan = false;
    if (this.#isClosed) return;
    const awaited = needs.flatMap((need) => need.awaited);
    const capacity = this.#frameBytes ? Math.floor(this.#allowance / this.#frameBytes) : Infinity;
    const lists = needs.map((need) => framesAhead(need, capacity));
    const wanted = new Set([...needs.flatMap((need) => need.shown ?? []), ...awaited]);
    let room = [...wanted].reduce((bytes, index) => bytes - this.#costOf(index), this.#allowance);
    for (const index of interleave(lists)) {
      if (!wanted.has(index) && (room -= this.#costOf(index)) >= 0) wanted.add(index);
    }
    this.#evict(wanted, needs);

    const isSeen = needs.some(isInSight);
    for (const job of this.#jobs) {
      const isOutdated = job.isAhead && (job.size !== this.#size || !isSeen);
      if (isOutdated || ![...job.indexes].some((index) => wanted.has(index))) this.#cancel(job);
    }
    for (const index of awaited)
      if (!this.pictures.has(index) && !this.isDecoding(index)) this.#request([index], false);
    const batch = this.#jobs.size === 0 ? nextBatch(needs, lists, wanted, this.#isFresh) : [];
    if (batch.length > 0) this.#request(batch, true);
    this.#restIfDone(isSeen);
  }

  #evict(wanted: Set<number>, needs: Need[]): void {
    const buffersAll = needs.some((need) => need.bufferAll);
    const startsAfresh = this.#buffersAll && !buffersAll;
    this.#buffersAll = buffersAll;
    // Room is made before the wanted frames come, so that the budget holds at every moment.
    const room = this.#allowance - [...wanted].filter((index) => !this.pictures.has(index)).length * this.#frameBytes;
    for (const index of this.pictures.keys()) {
      if (!wanted.has(index) && (startsAfresh || this.#bytes > room || !this.#isFresh(index))) this.#drop(index);
    }
  }

  #restIfDone(isSeen: boolean): void {
    const { complete, durations } = this.#animation.info;
    const isFull = complete && this.pictures.size >= durations.length && durations.every((_, at) => this.#isFresh(at));
    const isResting = this.#jobs.size === 0 && (isFull || !isSeen);
    if (isFull !== this.#isFull) this.#budget.shareSoon();
    if (isResting && !this.#isResting) this.#animation.rest?.();
    this.#isFull = isFull;
    this.#isResting = isResting;
  }

  #request(indexes: number[], isAhead: boolean): void {
    const job = { indexes: new Set(indexes), isAhead, size: this.#size, controller: new AbortController() };
    const { signal } = job.controller;
    const deliver = (index: number, picture: Picture): void => {
      if (signal.aborted) return picture.close();
      job.indexes.delete(index);
      if (job.indexes.size === 0) this.#jobs.delete(job);
      this.#drop(index);
      this.pictures.set(index, picture);
      this.#bytes += picture.bytes;
      this.#owner.onPicture(index);
      if (this.#bytes > this.#allowance) this.#plan();
      else this.planSoon();
    };
    this.#jobs.add(job);
    this.#animation.request({ indexes, size: job.size, purpose: isAhead ? 'ahead' : 'now', signal, deliver }).then(
      // Frames are left out only if the source has shrunk or gone, which it reports. To ask again now would spin.
      () => this.#jobs.delete(job),
      (error) => signal.aborted || this.#owner.onError(error),
    );
  }

  #cancel(job: Job): void {
    this.#jobs.delete(job);
    job.controller.abort();
  }

  #drop(index: number): void {
    const picture = this.pictures.get(index);
    this.pictures.delete(index);
    this.#bytes -= picture?.bytes ?? 0;
    picture?.close();
  }
}
