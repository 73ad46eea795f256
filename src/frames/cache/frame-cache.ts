import type { Size } from '../../base/pixel-types.ts';
import { sameValue } from '../../base/same-value.ts';
import type { Animation, Picture } from '../../sources/animation/animation.ts';
import { isInSight, type FrameDemand } from '../../sources/animation/frame-demand.ts';
import { chooseScale, framesAhead, interleave, nextBatch, scaleSize } from './cache-plan.ts';
import { FrameBuffers } from './frame-buffers.ts';
import { requestFor } from './memory-request.ts';
import type { MemoryGrant, MemoryRequest } from './share-budget.ts';

/** Who a cache works for. */
export interface CacheOwner {
  demands(): FrameDemand[];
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
export class FrameCache {
  readonly buffers = new FrameBuffers();
  /** The oldest first. */
  readonly #pictures = new Map<number, Picture>();
  readonly #jobs = new Set<Job>();
  readonly #animation: Animation;
  readonly #owner: CacheOwner;
  /** Tells the budget that `memoryRequest` would now answer differently. */
  readonly #onRequestChange: () => void;
  #bytes = 0;
  /** The bytes that the budget has granted for frames. */
  #allowance = 0;
  /** The size to decode at, and that as a share of the source's. A new size is a new object. */
  #size: Size;
  #scale = 1;
  #buffersAll = false;
  /** How many frames it has room for, while a player goes backward. */
  #roomBefore = 0;
  /** Whether it holds only a window of the frames in play. */
  #slides = false;
  /** Whether every frame is here, at the right size. */
  #isFull = false;
  /** Whether the source has been told that no frame is needed for now. */
  #isResting = false;
  #needsPlan = false;
  #isClosed = false;

  constructor(animation: Animation, owner: CacheOwner, onRequestChange: () => void) {
    this.#animation = animation;
    this.#onRequestChange = onRequestChange;
    this.#owner = owner;
    this.#size = scaleSize(animation.info, 1);
  }

  get used(): number {
    return this.#bytes + (this.#animation.sheetBytes ?? 0) + (this.#animation.checkpointBytes ?? 0);
  }

  /** The size at which it keeps frames. */
  get size(): Size {
    return this.#size;
  }

  get slides(): boolean {
    return this.#slides;
  }

  /** Takes over a frame. One that no player wants yet stays for as long as there is room. */
  keep(index: number, picture: Picture): void {
    this.#drop(index);
    this.#pictures.set(index, picture);
    this.#bytes += picture.bytes;
    this.#owner.onPicture(index);
    if (this.#bytes > this.#allowance) this.#plan();
    else this.planSoon();
  }

  get(index: number): Picture | undefined {
    return this.#pictures.get(index);
  }

  /** `mostFrames` caps what it asks for beside the frames on screen. */
  memoryRequest(mostFrames: number): MemoryRequest {
    const demands = this.#demands();
    if (this.#animation.scalable) this.#scale = chooseScale(demands, this.#scale);
    const size = scaleSize(this.#animation.info, this.#scale);
    if (!sameValue(size, this.#size)) this.#size = size;
    const costs = { frame: this.#frameBytes, of: this.#costOf, isFull: this.#isFull };
    return requestFor(this.#animation, demands, costs, mostFrames);
  }

  grant({ frames, checkpoints }: MemoryGrant): void {
    const demands = this.#demands();
    const isIdle = checkpoints > 0 && demands.every((demand) => demand.activity !== 'playing');
    this.#allowance = frames - (this.#animation.sheetBytes ?? 0);
    this.#animation.allowCheckpoints?.(checkpoints, isIdle);
    this.#plan(demands);
  }

  /** Call when a player has moved. Plans once after all the moves of this task. */
  planSoon(): void {
    if (this.#needsPlan || this.#isFull) return;
    this.#needsPlan = true;
    queueMicrotask(() => {
      if (this.#needsPlan) this.#plan();
    });
  }

  isDecoding(index: number): boolean {
    return [...this.#jobs].some((job) => job.indexes.has(index));
  }

  close(): void {
    this.#isClosed = true;
    for (const job of this.#jobs) this.#cancel(job);
    for (const index of this.#pictures.keys()) this.#drop(index);
    this.buffers.trimTo(0);
  }

  get #frameBytes(): number {
    const drawsFromSheet = this.#animation.sheetBytes !== undefined && !this.#animation.scalable;
    return drawsFromSheet ? 0 : this.#size.width * this.#size.height * 4;
  }

  get #hasFreeLane(): boolean {
    return this.#jobs.size < (this.#animation.lanes ?? 1);
  }

  /** What the players want, as the animation would have it. */
  #demands(): FrameDemand[] {
    const demands = this.#owner.demands();
    return this.#animation.refine?.(demands, (index) => this.#has(index)) ?? demands;
  }

  #has(index: number): boolean {
    return this.#pictures.has(index) || this.isDecoding(index);
  }

  #costOf = (index: number): number => Math.max(this.#pictures.get(index)?.bytes ?? 0, this.#frameBytes);

  /** Whether a frame is here, up to date and at the size that is wanted now. */
  #isFresh = (index: number): boolean => {
    const picture = this.#pictures.get(index);
    const { width, height } = this.#size;
    if (!picture || picture.isOutdated) return false;
    return !this.#animation.scalable || (picture.width === width && picture.height === height);
  };

  #plan(demands = this.#demands()): void {
    this.#needsPlan = false;
    if (this.#isClosed) return;
    const capacity = this.#frameBytes ? Math.floor(this.#allowance / this.#frameBytes) : Infinity;
    const ahead = demands.map((demand) => framesAhead(demand, capacity));
    const wanted = this.#framesToKeep(demands, ahead);
    const isSeen = demands.some(isInSight);
    this.#evict(wanted, demands);
    this.#cancelUseless(wanted, isSeen);

    this.#roomBefore = demands.some((demand) => demand.backward) ? capacity : 0;
    this.#slides = demands.some((demand) => demand.frames.length > capacity);

    for (const index of demands.flatMap((demand) => demand.awaited)) {
      if (!this.#has(index)) this.#decode([index], false);
    }
    if (this.#hasFreeLane) this.#decodeAhead(nextBatch(demands, ahead, wanted, this.#isFresh));
    // Even with no room for a window, the next frame is made while the last is on screen.
    const spareBytes = Math.max(this.#allowance - this.#bytes, this.#frameBytes);
    this.buffers.trimTo(this.#slides && isSeen ? spareBytes : 0);
    this.#restIfDone(isSeen);
  }

  /** Those on screen or awaited, and as many of those ahead as the allowance holds. */
  #framesToKeep(demands: FrameDemand[], ahead: number[][]): Set<number> {
    const shown = demands.flatMap((demand) => demand.shown ?? []);
    const wanted = new Set([...shown, ...demands.flatMap((demand) => demand.awaited)]);
    let room = [...wanted].reduce((bytes, index) => bytes - this.#costOf(index), this.#allowance);
    for (const index of interleave(ahead)) {
      if (wanted.has(index)) continue;
      room -= this.#costOf(index);
      if (room >= 0) wanted.add(index);
    }
    return wanted;
  }

  #cancelUseless(wanted: Set<number>, isSeen: boolean): void {
    for (const job of this.#jobs) {
      const isOutdated = job.isAhead && (job.size !== this.#size || !isSeen);
      const isWanted = [...job.indexes].some((index) => wanted.has(index));
      if (isOutdated || !isWanted) this.#cancel(job);
    }
  }

  /** Frames that are not wanted stay for as long as there is room, since a loop comes back to them. */
  #evict(wanted: Set<number>, demands: FrameDemand[]): void {
    const buffersAll = demands.some((demand) => demand.bufferAll);
    const startsAfresh = this.#buffersAll && !buffersAll;
    this.#buffersAll = buffersAll;
    // Room is made before the wanted frames come, so that the budget holds at every moment.
    const missing = [...wanted].filter((index) => !this.#pictures.has(index));
    const room = this.#allowance - missing.length * this.#frameBytes;
    for (const index of this.#pictures.keys()) {
      if (wanted.has(index)) continue;
      if (startsAfresh || this.#bytes > room || !this.#isFresh(index)) this.#drop(index);
    }
  }

  #restIfDone(isSeen: boolean): void {
    const { complete, durations } = this.#animation.info;
    const hasEveryFrame = complete && this.#pictures.size >= durations.length;
    const isFull = hasEveryFrame && durations.every((_, index) => this.#isFresh(index));
    const isResting = this.#jobs.size === 0 && (isFull || !isSeen);
    if (isFull !== this.#isFull) this.#onRequestChange();
    if (isResting && !this.#isResting) this.#animation.rest?.();
    this.#isFull = isFull;
    this.#isResting = isResting;
  }

  /** Frames that depend on nothing are asked for one by one, so that each choice is made as late as it can be. */
  #decodeAhead(batch: number[]): void {
    for (const indexes of this.#animation.lanes ? batch.map((index) => [index]) : [batch]) {
      if (indexes.length > 0 && this.#hasFreeLane && !this.isDecoding(indexes[0])) this.#decode(indexes, true);
    }
  }

  #decode(indexes: number[], isAhead: boolean): void {
    const job = { indexes: new Set(indexes), isAhead, size: this.#size, controller: new AbortController() };
    const { signal } = job.controller;
    const deliver = (index: number, picture: Picture): void => {
      if (signal.aborted) return picture.close();
      job.indexes.delete(index);
      if (job.indexes.size === 0) this.#jobs.delete(job);
      this.keep(index, picture);
    };
    this.#jobs.add(job);
    const purpose = isAhead ? 'ahead' : 'now';
    // A first picture is likely to be replaced at another size, and comes sooner this way.
    const arePassing = this.#slides || this.#pictures.size === 0;
    const room = { buffers: this.buffers, roomBefore: this.#roomBefore, has: this.#isFresh };
    this.#animation.request({ indexes, size: job.size, purpose, arePassing, ...room, signal, deliver }).then(
      // Frames are left out only if the source has shrunk or gone, which it reports. To ask again now would spin.
      () => this.#jobs.delete(job),
      (error) => {
        if (!signal.aborted) this.#owner.onError(error);
      },
    );
  }

  #cancel(job: Job): void {
    this.#jobs.delete(job);
    job.controller.abort();
  }

  #drop(index: number): void {
    const picture = this.#pictures.get(index);
    this.#pictures.delete(index);
    this.#bytes -= picture?.bytes ?? 0;
    picture?.close();
  }
}
