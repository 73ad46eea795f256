import type { FrameDemand } from '../../sources/animation/frame-demand.ts';

/** A drag is taken to have stopped after this many milliseconds without a move. */
const REST_TIME = 60;
/** From this many frames a move, a drag is a flick. It lands on few frames, and may leave a run before that is decoded. */
const FLICK_STEP = 8;
/** How many frames apart stand-ins are on a long way, since each copy delays the exact frame. */
const SPACING = 6;

/** Follows the seeks in a video, to tell which of the frames that a decoder passes are worth copying. */
export class Drag {
  readonly #now: () => number;
  #target = 0;
  #isSeeking = false;
  /** The frame on screen, and the last that was taken to stand in. */
  #shown = 0;
  #standIn = Infinity;
  /** How many frames the last move went, and when. */
  #step = 1;
  #movedAt = -Infinity;

  constructor(now: () => number) {
    this.#now = now;
  }

  get isFlick(): boolean {
    return this.#isMoving && this.#step >= FLICK_STEP;
  }

  /** How many frames apart those are that are worth keeping for the next seeks. */
  get stride(): number {
    return this.isFlick ? this.#step : 1;
  }

  /** Whether it has stopped, and only waits for its frame. */
  get isSettling(): boolean {
    return this.#isSeeking && !this.#isMoving;
  }

  follow(demands: readonly FrameDemand[]): void {
    const demand = demands.find(({ isSeeking }) => isSeeking) ?? demands.find(({ playhead }) => playhead);
    this.#isSeeking = !!demand?.isSeeking;
    if (!this.#isSeeking) this.#standIn = Infinity;
    if (!demand?.playhead) return;
    const target = demand.frames[demand.playhead.position];
    // A seek to a cached frame is over before it is heard of.
    const isSought = demand.shown !== undefined && (this.#isSeeking || demand.activity === 'paused');
    if (isSought && target !== this.#target) {
      this.#step = Math.abs(target - this.#target);
      this.#movedAt = this.#now();
    }
    this.#target = target;
    this.#shown = demand.shown ?? target;
  }

  /** Whether a frame is so much nearer than the one on screen that it should show until the exact one comes. */
  wantsStandIn(frame: number): boolean {
    if (!this.#isSeeking) return false;
    const distanceOf = (other: number): number => Math.abs(this.#target - other);
    const distance = Math.min(distanceOf(this.#shown), distanceOf(this.#standIn));
    return distance - distanceOf(frame) >= this.#leastGain(distance);
  }

  /** Call with a frame that has been copied to stand in. */
  tookStandIn(frame: number): void {
    this.#standIn = frame;
  }

  /** By how many frames a new stand-in must be nearer than the last, which is at a distance from the target. */
  #leastGain(distance: number): number {
    // A decoder that is just behind a drag would otherwise show nothing.
    if (this.#isMoving) return Math.min(Math.floor(distance / 4) + 1, SPACING);
    // Halving the distance each time takes few copies, however long the run.
    const isFirst = this.#standIn === Infinity;
    return isFirst ? SPACING : Math.max(distance / 2, SPACING);
  }

  get #isMoving(): boolean {
    return this.#now() - this.#movedAt < REST_TIME;
  }
}
