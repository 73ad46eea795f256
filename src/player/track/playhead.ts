import { firstAbove } from '../../base/first-above.ts';
import { sameValue } from '../../base/same-value.ts';
import type { AnimationInfo } from '../../sources/animation/animation.ts';
import type { Reach } from '../../base/reach.ts';
import type { Emit, EngineOptions } from '../options.ts';
import { framesAfter, framesBeside } from '../../timeline/look-ahead.ts';
import type { Seek } from '../../timeline/seek.ts';
import { timelineFor } from '../../timeline/timing.ts';
import { Stopwatch } from '../../timeline/stopwatch.ts';
import {
  frameOf,
  nearestPosition,
  playOf,
  positionOf,
  startOf,
  stepAt,
  stepOf,
  wrapPosition,
  type Timeline,
} from '../../timeline/timeline.ts';

/** A place on a timeline: says which frame should be on screen. It knows the time, and nothing of pictures. */
export class Playhead {
  readonly #stopwatch = new Stopwatch();
  readonly #emit: Emit;
  #timeline: Timeline;
  /** The segment of the timeline. The options may name a later one, whose frames have not arrived. */
  #segment: EngineOptions['segment'];
  #info: AnimationInfo;
  #options: EngineOptions;
  /** When each frame of the source ends. */
  #frameEnds: number[];
  #step = 0;
  /** The last step that play may reach for now. */
  #limit = Infinity;
  /** The step that play last left, until a seek. */
  #stepLeft: number | undefined;
  /** How many of the loops ahead have been announced already, before `turnBackTo`. */
  #announcedLoops = 0;
  /** Set once the last step is over. `'starved'` is the end of what has arrived so far, or the limit. */
  #stop: 'ended' | 'starved' | undefined;
  /** The step last proposed for a controlled `frame`, until it is echoed. */
  #proposal: number | undefined;
  /** The position that a seek last proposed, since its echo names only the frame. */
  #proposedPosition: number | undefined;

  constructor(timeline: Timeline, info: AnimationInfo, options: EngineOptions, emit: Emit) {
    this.#timeline = timeline;
    this.#segment = options.segment;
    this.#info = info;
    this.#options = options;
    this.#frameEnds = runningTotals(info.durations);
    this.#emit = emit;
  }

  get timeline(): Timeline {
    return this.#timeline;
  }

  get step(): number {
    return this.#step;
  }

  get frame(): number {
    return frameOf(this.#timeline, this.#step);
  }

  /** The frames in play. */
  get frames(): readonly number[] {
    return this.#timeline.frames;
  }

  get loopCount(): number {
    return this.#timeline.loopCount;
  }

  get ended(): boolean {
    return this.#stop === 'ended';
  }

  /** Whether it has played all that has arrived, or all that it may. */
  get starved(): boolean {
    return this.#stop === 'starved';
  }

  get isRunning(): boolean {
    return this.#stopwatch.rate > 0;
  }

  /** Whether play ever moves toward lower frames. */
  get everGoesBack(): boolean {
    return this.#timeline.reversed || this.#timeline.alternates;
  }

  get goesBackNext(): boolean {
    return this.everGoesBack && positionOf(this.#timeline, this.#step + 1) < positionOf(this.#timeline, this.#step);
  }

  /** The page's time at which `advance` next has work. */
  get due(): number {
    return this.#stopwatch.whenAt(startOf(this.#timeline, (this.#proposal ?? this.#step) + 1));
  }

  /** When a frame starts, counted from the start of frame 0. */
  timeOf(frame: number): number {
    return this.#frameEnds[frame - 1] ?? 0;
  }

  /** Where a frame is among those in play. Of a frame that is listed twice, the present showing counts. */
  positionOf(frame: number): number {
    return nearestPosition(this.#timeline, frame, positionOf(this.#timeline, this.#step));
  }

  /** How far it is into its frame. */
  offset(now: number): number {
    const start = startOf(this.#timeline, this.#step);
    const end = startOf(this.#timeline, this.#step + 1);
    return Math.max(Math.min(this.#stopwatch.timeAt(now), end) - start, 0);
  }

  /** The frames that come next: in play, or with a `heading` of 1 or -1, when stepping that way. */
  upcoming(reach: Reach, heading: number): number[] {
    const { playbackRate = 1, buffer } = this.#options;
    const scaled = { ...reach, time: reach.time * playbackRate };
    if (heading !== 0) return framesBeside(this.#timeline, this.#step, scaled, heading);
    const lastStep = buffer === 'all' ? Infinity : this.#timeline.lastStep;
    return framesAfter(this.#timeline, this.#step, scaled, Math.min(lastStep, this.#limit));
  }

  /**
   * Follows a change of the source's frames or of the options, and keeps the place where that makes sense.
   * Throws a `RangeError` for a segment that the source lacks.
   */
  retime(info: AnimationInfo, options: EngineOptions, now: number): void {
    const isSame = info === this.#info && sameTiming(options, this.#options);
    const timeline = isSame ? undefined : timelineFor(info, options);
    if (info !== this.#info) this.#frameEnds = runningTotals(info.durations);
    this.#info = info;
    this.#options = options;
    if (!timeline) return;
    // The list is part of the state, where it keeps its identity.
    if (sameValue(timeline.frames, this.frames)) timeline.frames = this.frames;

    // A tag is an animation of its own, so it starts from its beginning. A range goes on if it holds the frame.
    const isSameSegment = sameValue(options.segment, this.#segment);
    const isTag = typeof options.segment === 'string';
    const keepsPlace = isSameSegment || (!isTag && timeline.frames.includes(this.frame));
    const step = keepsPlace ? this.#sameStepIn(timeline, isSameSegment) : 0;
    const offset = keepsPlace ? this.offset(now) : 0;
    const hasMorePlays = playOf(timeline, timeline.lastStep) > playOf(timeline, step);
    const staysStopped = this.ended ? isSameSegment && !hasMorePlays : step === timeline.lastStep && timeline.growing;
    this.#timeline = timeline;
    this.#segment = options.segment;
    this.#moveTo(step, offset, now, this.#stopwatch.rate);
    if (!staysStopped) this.#stop = undefined;
    if (!isSameSegment) this.#stepLeft = undefined;
    this.#proposal = undefined;
  }

  /** Runs at the options' rate, or holds the frame and the time left in it. */
  setRunning(isRunning: boolean, now: number): void {
    const rate = isRunning ? (this.#options.playbackRate ?? 1) : 0;
    if (rate !== this.#stopwatch.rate) this.#moveTo(this.#step, this.offset(now), now, rate);
  }

  /** Keeps play from going past a step. Says whether this lets it go on from where it waits. */
  limitTo(step: number): boolean {
    const goesOn = this.starved && this.#limit <= this.#step && step > this.#step;
    if (goesOn) this.#stop = undefined;
    this.#limit = step;
    return goesOn;
  }

  /** Moves to the step that is due. */
  advance(now: number): void {
    if (!this.isRunning) return;
    const timeline = this.#timeline;
    // The clock waits for a proposal that was not taken, and for frames that may not be skipped.
    const furthest = this.#proposal ?? (this.#options.skipFrames === false ? this.#step + 1 : Infinity);
    const dueStep = stepAt(timeline, this.#stopwatch.timeAt(now));
    if (dueStep > furthest) this.#stopwatch.set(startOf(timeline, furthest), now);
    else if (dueStep <= this.#step) return;

    const reached = Math.min(dueStep, furthest);
    const step = Math.min(reached, timeline.lastStep, Math.max(this.#limit, this.#step));
    if (this.#isControlled && frameOf(timeline, step) !== this.frame) {
      this.#proposal = step;
      return this.#emit('onFrameChange', frameOf(timeline, step));
    }
    this.#enter(step);
    if (reached <= step) return;
    this.#stop = timeline.growing || step < timeline.lastStep ? 'starved' : 'ended';
    if (this.ended) this.#emit('onEnd');
  }

  /** If play has gone on to a frame that is not on screen yet, goes back to the end of the one that is. */
  turnBackTo(shown: number | undefined, now: number): void {
    const timeline = this.#timeline;
    const step = this.#stepLeft;
    if (step === undefined || frameOf(timeline, step) !== shown || this.frame === shown) return;
    if (this.ended || this.#isControlled) return;
    const loops = this.#announcedLoops + playOf(timeline, this.#step) - playOf(timeline, step);
    this.#jump(step, startOf(timeline, step + 1) - startOf(timeline, step), now);
    this.#announcedLoops = loops;
  }

  /** Takes the proposed step, if this is its frame. Says whether it did. */
  accept(frame: number): boolean {
    const step = this.#proposal;
    if (step === undefined || frameOf(this.#timeline, step) !== frame) return false;
    this.#enter(step);
    return true;
  }

  /** Whether the frame that a seek asks for has arrived, or never will. */
  canSeek(seek: Seek): boolean {
    const { growing, frames } = this.#timeline;
    const start = this.#frameNamedBy(seek) ?? (seek.rewind ? frames[0] : this.frame);
    const target = Math.max(start, frames[0]) + (seek.by ?? 0);
    return !growing || (target >= frames[0] && target < this.#frameEnds.length);
  }

  /** Says whether it moved. */
  seek(seek: Seek, now: number): boolean {
    const timeline = this.#timeline;
    const named = this.#frameNamedBy(seek);
    if (named === undefined && !seek.rewind && !seek.by) return false;
    const step = this.#stepFor(seek, named);
    const target = frameOf(timeline, step);
    if (this.#isControlled && !seek.isControlled && target !== this.frame) {
      // Play after the end starts its count afresh, though the frame stays until the proposal is taken.
      if (this.ended) this.#jump(stepOf(timeline, positionOf(timeline, this.#step), 0), 0, now);
      this.#proposedPosition = positionOf(timeline, step);
      this.#emit('onFrameChange', target);
      return false;
    }
    const offset = seek.time !== undefined && target === named ? Math.max(seek.time - this.timeOf(target), 0) : 0;
    this.#jump(step, offset, now);
    return true;
  }

  /** Only playheads with the same timing can keep in step. */
  hasTimingOf(other: Playhead): boolean {
    return sameTiming(this.#options, other.#options);
  }

  /** Takes another's place and pace. */
  follow(leader: Playhead): void {
    this.#step = leader.#step;
    this.#stopwatch.copy(leader.#stopwatch);
  }

  /** Repeats the seek that another has just made. */
  jumpWith(leader: Playhead, now: number): void {
    this.#jump(leader.#step, leader.offset(now), now);
  }

  get #isControlled(): boolean {
    return this.#options.frame !== undefined;
  }

  #frameNamedBy({ frame, time }: Seek): number | undefined {
    // A sum of fractions can lie a hair after the start of its frame.
    return time === undefined ? frame : firstAbove(this.#frameEnds, time + 1e-4);
  }

  /** A seek stays within the present play, unless it rewinds or comes after the end. */
  #stepFor({ rewind, by = 0, position: asked, isControlled }: Seek, named: number | undefined): number {
    const timeline = this.#timeline;
    const preferred = isControlled ? this.#proposedPosition : asked;
    const from = rewind ? 0 : this.#step;
    const start =
      named === undefined
        ? positionOf(timeline, from)
        : nearestPosition(timeline, Math.min(named, this.#frameEnds.length), preferred);
    const position = wrapPosition(timeline, start + by);
    return stepOf(timeline, position, this.ended ? 0 : playOf(timeline, from));
  }

  /** The step of another timeline that shows this frame. A tag may list a frame twice, so the position comes first. */
  #sameStepIn(next: Timeline, keepsCount: boolean): number {
    const position = nearestPosition(next, this.frame, positionOf(this.#timeline, this.#step));
    return stepOf(next, position, keepsCount ? playOf(this.#timeline, this.#step) : 0);
  }

  #jump(step: number, offset: number, now: number): void {
    this.#moveTo(step, offset, now, 0);
    this.#stop = this.#proposal = this.#stepLeft = undefined;
    this.#announcedLoops = 0;
  }

  #moveTo(step: number, offset: number, now: number, rate: number): void {
    this.#step = step;
    this.#stopwatch.set(startOf(this.#timeline, step) + offset, now, rate);
  }

  #enter(step: number): void {
    const loops = playOf(this.#timeline, step) - playOf(this.#timeline, this.#step);
    for (let loop = this.#announcedLoops; loop < loops; loop++) this.#emit('onLoop');
    this.#announcedLoops = Math.max(this.#announcedLoops - loops, 0);
    this.#stepLeft = this.#step;
    this.#step = step;
    this.#proposal = undefined;
  }
}

function sameTiming(a: EngineOptions, b: EngineOptions): boolean {
  const timingOf = (options: EngineOptions): unknown[] => [
    options.segment,
    options.direction,
    options.loopCount,
    options.playbackRate ?? 1,
  ];
  return a === b || sameValue(timingOf(a), timingOf(b));
}

function runningTotals(durations: readonly number[]): number[] {
  let total = 0;
  return durations.map((duration) => (total += duration));
}
