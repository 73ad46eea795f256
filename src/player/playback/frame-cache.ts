import type { Size } from '../../pixels/pixels.ts';
import type { Animation, Picture } from '../../sources/animation.ts';
import { sameValue } from '../../sources/source-key.ts';
import { chooseScale, framesAhead, interleave, isInSight, scaleSize, windowOf } from './cache-plan.ts';
import type { Holder, MemoryBudget } from './memory-budget.ts';
import type { Claim, Share } from './share-budget.ts';
import type { Need } from './need.ts';

export interface CacheOwner {
  needs(): Need[];
  onPicture(index: number): void;
  onError(error: unknown): void;
}

interface Job {
  /** The frames not yet delivered. */
  indexes: Set<number>;
  ahead: boolean;
  size: Size;
  controller: AbortController;
}

/** The most frames in one request, so that a seek never waits behind many. */
const BATCH = 16;

/** The decoded frames of one source: keeps those that its share allows, and decodes ahead of its viewers. */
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
  #isResting = false;
  #isStale = false;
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
    const { info, scalable, sheetBytes = 0, allowCheckpoints } = this.#animation;
    const needs = this.#owner.needs();
    const inSight = needs.filter(isInSight);
    const scale = scalable ? chooseScale(needs, this.#scale) : 1;
    const size = scaleSize(info, (this.#scale = scale));
    if (!sameValue(size, this.#size)) {
      this.#size = size;
      this.#isResting = false;
    }

    const frameBytes = this.#frameBytes;
    const frameCount = info.durations.length;
    const sum = (count: (need: Need) => number, list = needs): number => list.reduce((n, need) => n + count(need), 0);
    const shown = new Set(needs.map((need) => need.shown ?? need.awaited[0]));
    const onScreen = [...shown].reduce((bytes, index) => bytes + this.#costOf(index), sheetBytes);
    const plus = (frames: number): number =>
      onScreen + Math.max(Math.min(frames, frameCount - shown.size), 0) * frameBytes;
    const takesCheckpoints = !!allowCheckpoints && !this.#isFull && inSight.some((need) => need.seeks !== 'never');
    return {
      onScreen,
      window: plus(sum(windowOf)),
      whole: inSight.length && plus(sum((need) => need.frames.length, inSight) - 1),
      checkpoints: takesCheckpoints ? Math.floor(frameCount / 4) * info.width * info.height * 4 : 0,
      cap: Math.min(
        Math.max(0, ...needs.map((need) => need.maxBytes)),
        plus(frameCount) < plus(mostFrames) + 1 ? Infinity : plus(mostFrames),
      ),
      playing: needs.some((need) => need.activity === 'playing'),
      insists: inSight.some((need) => need.bufferAll),
      seeks: inSight.some((need) => need.seeks === 'did'),
    };
  }

  grant({ frames, checkpoints }: Share): void {
    const needs = this.#owner.needs();
    const isIdle = checkpoints > 0 && needs.every((need) => need.activity !== 'playing');
    this.#allowance = frames - (this.#animation.sheetBytes ?? 0);
    this.#animation.allowCheckpoints?.(checkpoints, isIdle);
    this.#plan(needs);
  }

  /** Call when a viewer has moved. Plans once after all the moves of this task. */
  planSoon(): void {
    if (this.#isStale || this.#isFull) return;
    this.#isStale = true;
    queueMicrotask(() => this.#isStale && this.#plan(this.#owner.needs()));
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

  /** Whether every frame is here, at the right size. */
  get #isFull(): boolean {
    const { complete, durations } = this.#animation.info;
    return complete && this.#isResting && this.pictures.size >= durations.length;
  }

  #costOf(index: number): number {
    return Math.max(this.pictures.get(index)?.bytes ?? 0, this.#frameBytes);
  }

  #isFresh(index: number): boolean {
    const picture = this.pictures.get(index);
    return (
      !!picture &&
      (!this.#animation.scalable || (picture.width === this.#size.width && picture.height === this.#size.height))
    );
  }

  #plan(needs: Need[]): void {
    this.#isStale = false;
    if (this.#isClosed) return;
    const awaited = needs.flatMap((need) => need.awaited);
    const wanted = new Set([...needs.flatMap((need) => need.shown ?? []), ...awaited]);
    const capacity = Math.floor(this.#allowance / this.#frameBytes) || (this.#frameBytes ? 0 : Infinity);
    const lists = needs.map((need) => framesAhead(need, capacity));
    let room = [...wanted].reduce((bytes, index) => bytes - this.#costOf(index), this.#allowance);
    for (const index of interleave(lists)) {
      if (!wanted.has(index) && (room -= this.#costOf(index)) >= 0) wanted.add(index);
    }
    this.#evict(wanted, needs);

    for (const job of this.#jobs) {
      const isOfUse = job.ahead ? job.size === this.#size && needs.some(isInSight) : true;
      if (!isOfUse || ![...job.indexes].some((index) => wanted.has(index))) this.#cancel(job);
    }
    for (const index of awaited)
      if (!this.pictures.has(index) && !this.isDecoding(index)) this.#request([index], false);
    if (this.#jobs.size === 0) this.#decodeAhead(needs, lists, wanted);

    const isResting =
      this.#jobs.size === 0 && (this.pictures.size >= this.#animation.info.durations.length || !needs.some(isInSight));
    if (isResting && !this.#isResting) this.#animation.rest?.();
    this.#isResting = isResting;
  }

  #evict(wanted: Set<number>, needs: Need[]): void {
    const buffersAll = needs.some((need) => need.bufferAll);
    const startAfresh = this.#buffersAll && !buffersAll;
    this.#buffersAll = buffersAll;
    for (const index of this.pictures.keys()) {
      const isUseless = startAfresh || !this.#isFresh(index) || index >= this.#animation.info.durations.length;
      if (!wanted.has(index) && (isUseless || this.#bytes > this.#allowance)) this.#drop(index);
    }
  }

  /** Refills a window once half of it is used up, so that frames come in batches. */
  #decodeAhead(needs: Need[], lists: number[][], wanted: Set<number>): void {
    const runs = needs.map((need, at) => {
      if (!isInSight(need)) return [];
      const list = lists[at].filter((index) => wanted.has(index));
      // A picture of the wrong size is replaced where it is, unless play is about to move on.
      if (need.activity === 'paused' && need.shown !== undefined) list.unshift(need.shown);
      const firstMissing = list.findIndex((index) => !this.#isFresh(index));
      const isUrgent = firstMissing <= list.length / 2 || need.bufferAll || need.activity === 'paused';
      return isUrgent ? list.filter((index) => !this.#isFresh(index)) : [];
    });
    const batch = [...new Set(runs.flat())].slice(0, BATCH);
    if (batch.length > 0) this.#request(batch, true);
  }

  #request(indexes: number[], ahead: boolean): void {
    const job = { indexes: new Set(indexes), ahead, size: this.#size, controller: new AbortController() };
    const { signal } = job.controller;
    const deliver = (index: number, picture: Picture): void => {
      if (signal.aborted) return picture.close();
      job.indexes.delete(index);
      if (job.indexes.size === 0) this.#jobs.delete(job);
      this.#drop(index);
      this.pictures.set(index, picture);
      this.#bytes += picture.bytes;
      this.#owner.onPicture(index);
      if (this.#bytes > this.#allowance) this.#plan(this.#owner.needs());
      else this.planSoon();
    };
    this.#jobs.add(job);
    this.#isResting = false;
    this.#animation.request({ indexes, size: job.size, purpose: ahead ? 'ahead' : 'now', signal, deliver }).then(
      () => this.#jobs.delete(job) && this.planSoon(),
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
