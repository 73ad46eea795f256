import { isQueue } from '../../base/play-order.ts';
import { sameValue } from '../../base/same-value.ts';
import type { AnimationInfo } from '../../sources/animation/animation.ts';
import { Playhead } from '../../timeline/playhead.ts';
import { canSeek, combineSeeks, destinationOf, type Seek } from '../../timeline/seek.ts';
import type { Timeline } from '../../timeline/timeline.ts';
import { sameTiming, timelineFor } from '../../timeline/timing.ts';
import type { Emit, EngineOptions } from '../options.ts';
import { ControlledFrame } from './controlled-frame.ts';
import { checkMarkers, emitCues } from './cues.ts';

/** Moves a playhead as a player's options and seeks say. */
export class Transport {
  /** Made once the first frame to show has arrived. */
  playhead: Playhead | undefined;
  /** A move that waits for its frame to arrive. */
  pendingSeek: Seek | undefined;
  /** Set while the options name a segment or a marked frame that the source lacks. */
  error: Error | undefined;
  /** The last options that fitted the source. */
  options: EngineOptions = {};
  readonly #emit: Emit;
  readonly #controlled: ControlledFrame;
  #info: AnimationInfo | undefined;
  /** The segment of the timeline. The options may name a later one, whose frames have not arrived. */
  #segment: EngineOptions['segment'];

  constructor(emit: Emit) {
    this.#emit = emit;
    this.#controlled = new ControlledFrame((frame) => emit('onFrameChange', frame));
  }

  get isControlled(): boolean {
    return this.options.frame !== undefined;
  }

  /** The page's time at which `advance` next has work. */
  get due(): number {
    return this.playhead?.endOf(this.#controlled.proposedStep ?? this.playhead.step) ?? Infinity;
  }

  seek(seek: Seek): void {
    this.pendingSeek = combineSeeks(this.pendingSeek, seek);
  }

  /** Follows a new value of a controlled `frame`. */
  control(frame: number): void {
    const seek = this.playhead && this.#controlled.follow(this.playhead, frame);
    if (seek) this.seek(seek);
  }

  /** Fits the playhead to the source and the options as they are now. */
  retime(info: AnimationInfo, options: EngineOptions, now: number): void {
    const isUnchanged = info === this.#info && sameTiming(options, this.options);
    try {
      if (options !== this.options || !isUnchanged) checkMarkers(info, options.markers);
      const timeline = isUnchanged ? undefined : playedTimeline(info, options);
      this.error = undefined;
      this.#info = info;
      this.options = options;
      if (timeline) this.#setTimeline(timeline, now);
    } catch (error) {
      this.error = error as Error;
    }
    if (!this.isControlled) this.#controlled.proposedStep = undefined;
  }

  /** Makes the pending seek if its frame has arrived. Returns that seek, if it has moved the playhead. */
  makePendingSeek(playhead: Playhead, now: number): Seek | undefined {
    const seek = this.pendingSeek;
    if (!seek || !canSeek(playhead, seek)) return;
    this.pendingSeek = undefined;
    const destination = destinationOf(playhead, seek);
    if (!destination) return;
    const needsConsent = this.isControlled && !seek.isControlled;
    if (needsConsent && !this.#controlled.allowsSeek(playhead, destination.step, now)) return;
    this.#controlled.proposedStep = undefined;
    playhead.jump(destination.step, destination.offset, now, seek.rewind);
    return seek;
  }

  /** Plays on to the step that is due. */
  advance(playhead: Playhead, now: number): void {
    const { skipFrames, stopStep } = this.options;
    const lastAllowed = Math.min(skipFrames === false ? playhead.step + 1 : Infinity, stopStep?.(playhead) ?? Infinity);
    const mayEnter = (step: number): boolean => !this.isControlled || this.#controlled.allowsPlay(playhead, step);
    playhead.advance(now, this.#controlled.proposedStep ?? lastAllowed, mayEnter);
  }

  #setTimeline(timeline: Timeline, now: number): void {
    const { playhead } = this;
    const { segment } = this.options;
    const isSameSegment = sameValue(segment, this.#segment);
    this.#segment = segment;
    this.#controlled.proposedStep = undefined;
    if (!playhead) return this.#start(timeline);

    // The list is part of the state, where it keeps its identity.
    if (sameValue(timeline.frames, playhead.timeline.frames)) timeline.frames = playhead.timeline.frames;
    if (isSameSegment) return playhead.continueIn(timeline, now);
    // A tag or a queue is an animation of its own, so it starts from its beginning, unless a queue had come to that tag.
    const isUnderWay = segment === playhead.timeline.entries[playhead.position].segment;
    const isOwnAnimation = (typeof segment === 'string' && !isUnderWay) || isQueue(segment);
    const holdsFrame = timeline.frames.includes(playhead.frame);
    // Beside a controlled `frame`, the move to the beginning is only proposed.
    const proposes = isOwnAnimation && holdsFrame && this.isControlled;
    if (proposes) this.pendingSeek ??= { rewind: true };
    playhead.beginIn(timeline, !holdsFrame || (isOwnAnimation && !proposes), now);
  }

  #start(timeline: Timeline): void {
    const { frame, defaultFrame } = this.options;
    this.playhead = new Playhead(timeline, {
      onStep: (played, step) => emitCues(played, step, this.options.markers, this.#emit),
      onEnd: () => this.#emit('onEnd'),
    });
    if (frame !== undefined) this.control(frame);
    else if (!this.pendingSeek?.rewind) this.pendingSeek = { frame: defaultFrame, ...this.pendingSeek };
  }
}

/** Throws a `RangeError` for a segment that the source lacks. Of a fallback, the browser plays all. */
export function playedTimeline(info: AnimationInfo, options: EngineOptions): Timeline | undefined {
  return timelineFor(info, info.fallback ? { ...options, segment: undefined } : options);
}
