import type { Size } from '../../base/pixel-types.ts';
import { sameValue } from '../../base/same-value.ts';
import { FLASH_TIME, flashGrid, SEAM_TIME, timeToJudge } from '../../pixels/flash/flash-rules.ts';
import type { AnimationInfo } from '../../sources/animation/animation.ts';
import type { LoadedSource } from '../../frames/shared-source.ts';
import { frameOf, startOf, stepAt, type Timeline } from '../../timeline/timeline.ts';
import { FrameScanner, type Batch, type BatchResult } from './frame-scanner.ts';

/** All that a verdict depends on. */
export interface Showing {
  timeline: Timeline;
  rate: number;
  /** In CSS pixels. */
  size: Size;
}

type Outcome = Exclude<BatchResult, 'passed'> | 'none found';

/** A batch begins when play has less than this many milliseconds of checked frames left, and adds as many again. */
const MARGIN = 200;
/** The most bytes for the measured frames of a batch, and again for those that are kept for the loop's seam. */
const SLOT_BYTES = 2 ** 21;
/** Enough for a run backward to be worth its seek. */
const FEWEST_SLOTS = 8;
/** Sizes that differ by less than this share have one verdict. */
const SIZE_TOLERANCE = 0.005;

/** One search for flashes along a timeline, from some step on. It keeps ahead of the players that follow it. */
export class FlashScan {
  outcome: Outcome | undefined;
  readonly #scanner: FrameScanner;
  readonly #showing: Showing;
  readonly #source: LoadedSource;
  /** The source as it was at the start. */
  readonly #info: AnimationInfo;
  readonly #from: number;
  /** The first step that is not judged. */
  #next: number;
  /** The step after the last whose frame went to the cache. */
  #decodedUntil = 0;
  /** Each follower's listener, and the step that it is on. */
  readonly #followers = new Map<() => void, number>();
  /** The slots of the first frames. Later ones use the slots after these, batch by batch. */
  readonly #kept = new Map<number, number>();
  readonly #slotCount: number;
  #isWorking = false;

  constructor(source: LoadedSource, frameSize: Size, showing: Showing, from: number) {
    const grid = flashGrid(frameSize, showing.size);
    const bytesPerSlot = (12 * grid.width * grid.height) / (grid.cellWidth * grid.cellHeight);
    this.#scanner = new FrameScanner(source, grid);
    this.#showing = { ...showing };
    this.#source = source;
    this.#info = source.animation.info;
    this.#from = this.#next = from;
    this.#slotCount = Math.max(Math.floor(SLOT_BYTES / bytesPerSlot), FEWEST_SLOTS);
  }

  /** The last step that has a second of checked play after its start. */
  get limit(): number {
    const { timeline, rate } = this.#showing;
    if (this.outcome === 'none found' || this.#isAtEnd) return Infinity;
    return stepAt(timeline, this.#checkedTime - FLASH_TIME * rate);
  }

  /** How many frames the cache should hold for a player on this step, so that those from the scan last until they are shown. */
  framesAhead(step: number): number {
    const { timeline, rate } = this.#showing;
    const isUnderWay = !this.outcome && !this.#isAtEnd;
    if (!isUnderWay && step >= this.#decodedUntil) return 0;
    const frameTime = startOf(timeline, timeline.ends.length) / timeline.ends.length;
    return Math.ceil(((FLASH_TIME + 2 * MARGIN) * rate) / frameTime) + 4;
  }

  /** Whether its verdict is one for this showing. A timeline that has only grown since is still the same. */
  judges({ timeline, rate, size }: Showing): boolean {
    const { timeline: own, rate: ownRate, size: ownSize } = this.#showing;
    const isClose = (side: keyof Size): boolean => Math.abs(size[side] / ownSize[side] - 1) < SIZE_TOLERANCE;
    if (this.outcome === 'stopped' || rate !== ownRate || !isClose('width') || !isClose('height')) return false;
    if (this.#isOutdated) return false;
    if (timeline === own) return true;
    const frames = own.growing ? timeline.frames.slice(0, own.frames.length) : timeline.frames;
    const orderOf = (of: Timeline): unknown[] => [of.intro, of.reversed, of.alternates, of.loopCount];
    return sameValue(frames, own.frames) && sameValue(orderOf(timeline), orderOf(own));
  }

  /** Whether it is of use to a player on this step. */
  covers(step: number): boolean {
    // A loop comes round to the steps before the scan's first, but an intro does not.
    const isUnjudgedIntro = step < Math.min(this.#from, this.#showing.timeline.intro.length);
    if (this.outcome) return !isUnjudgedIntro || this.outcome !== 'none found';
    return step >= this.#from && step <= this.#next;
  }

  /** Keeps ahead of a player, and calls `onChange` after each batch. */
  follow(onChange: () => void, step: number, timeline: Timeline): void {
    this.#showing.timeline = timeline;
    this.#followers.set(onChange, step);
    if (!this.#isWorking) this.#goOn();
  }

  /** A scan that nobody follows gives its memory back. A verdict stays. */
  leave(onChange: () => void): void {
    this.#followers.delete(onChange);
    if (this.#followers.size === 0) this.#end('stopped');
  }

  /**
   * Whether the source has other pictures or times than were judged. A sequence and a mapped list learn their size as they
   * go. New durations tell of new times, or of a failed image that has come after all, unless the file was still arriving.
   */
  get #isOutdated(): boolean {
    const { width, height, durations } = this.#source.animation.info;
    const isResized = width !== this.#info.width || height !== this.#info.height;
    return isResized || (this.#info.complete && durations !== this.#info.durations);
  }

  get #checkedTime(): number {
    return startOf(this.#showing.timeline, this.#next);
  }

  get #isAtEnd(): boolean {
    const { lastStep, growing } = this.#showing.timeline;
    return !growing && this.#next > lastStep;
  }

  #goOn(): void {
    if (this.outcome) return;
    const { timeline, rate } = this.#showing;
    const start = startOf(timeline, this.#from);
    const loopTime = timeline.growing ? Infinity : startOf(timeline, timeline.ends.length);
    const end = start + timeToJudge(loopTime / rate) * rate;
    const checked = this.#checkedTime;
    if (checked >= end || (this.#isAtEnd && this.#from === 0)) return this.#end('none found');

    const needed = startOf(timeline, Math.max(...this.#followers.values()) + 1) + FLASH_TIME * rate;
    // Once every frame has been seen, the rest costs little.
    const isRound = checked >= start + loopTime;
    const isFarEnoughAhead = !isRound && checked >= needed + MARGIN * rate;
    if (this.#next > timeline.lastStep || isFarEnoughAhead) return;
    // While play waits, the batch is no longer than it must be.
    const batchEnd = checked < needed ? needed : needed + 2 * MARGIN * rate;
    void this.#scanUntil(isRound ? end : Math.min(batchEnd, end));
  }

  async #scanUntil(time: number): Promise<void> {
    const [batch, next] = this.#plan(time);
    this.#isWorking = true;
    const result = await this.#scanner.scan(batch);
    if (result !== 'passed') this.#end(result);
    else this.#next = next;
    if (batch.slots.size > 0) this.#decodedUntil = next;
    this.#isWorking = false;
    this.#goOn();
    for (const onChange of [...this.#followers.keys()]) onChange();
  }

  /** The steps that start before a time, as far as there are slots, and the step after them. */
  #plan(until: number): [Batch, number] {
    const { timeline, rate } = this.#showing;
    const start = startOf(timeline, this.#from);
    const batch: Batch = { slots: new Map(), steps: [] };
    let step = this.#next;
    for (; step <= timeline.lastStep && batch.slots.size < this.#slotCount; step++) {
      const time = startOf(timeline, step);
      if (time >= until && batch.steps.length > 0) break;
      // A frame that takes no time is never seen.
      if (startOf(timeline, step + 1) === time && step < timeline.lastStep) continue;
      const realTime = (time - start) / rate;
      batch.steps.push([this.#slotFor(frameOf(timeline, step), batch, realTime <= SEAM_TIME), realTime]);
    }
    return [batch, step];
  }

  #slotFor(frame: number, { slots }: Batch, isInOpening: boolean): number {
    const known = this.#kept.get(frame) ?? slots.get(frame);
    if (known !== undefined) return known;
    const isKept = isInOpening && this.#kept.size < this.#slotCount;
    const slot = this.#kept.size + (isKept ? 0 : slots.size);
    if (isKept) this.#kept.set(frame, slot);
    slots.set(frame, slot);
    return slot;
  }

  #end(outcome: Outcome): void {
    this.outcome ??= outcome;
    this.#scanner.close();
  }
}
