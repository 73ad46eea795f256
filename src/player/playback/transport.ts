import type { AnimationInfo } from '../../sources/parts/animation.ts';
import type { Emit } from '../callbacks.ts';
import type { EngineOptions } from '../options.ts';
import { Playhead } from './playhead.ts';
import { createProgramme, type Programme } from './programme.ts';
import { firstAbove, frameOf, nearestPosition, playOf, positionOf, startOf, stepOf } from './timeline.ts';

/** A move that waits for its frame to arrive: to a frame, a time or the start, and then on by some frames. */
export interface Seek {
  frame?: number;
  time?: number;
  rewind?: boolean;
  by?: number;
  /** Whether it comes from a controlled `frame`. Beside one, any other seek is only a proposal. */
  isControlled?: boolean;
}

/** Decides which frame of one source should be on screen. It knows the time, and nothing of pictures. */
export class Transport {
  readonly playhead = new Playhead();
  programme: Programme | undefined;
  /** When each frame of the source ends. */
  frameEnds: number[] = [];
  ended = false;
  /** Whether it has played all that has arrived. */
  starved = false;
  /** Names the timing. Only players with the same can keep in step. */
  timing = '';
  #info: AnimationInfo | undefined;
  #options: EngineOptions | undefined;
  #segment = '';
  /** The step last proposed for a controlled `frame`, until it is echoed. */
  #proposal: number | undefined;
  readonly #emit: Emit;

  constructor(emit: Emit) {
    this.#emit = emit;
  }

  get frame(): number | undefined {
    return this.programme && frameOf(this.programme, this.playhead.step);
  }

  /** Follows a change of the source's frames or of the options, and keeps the place where that makes sense. */
  retime(info: AnimationInfo, options: EngineOptions, now: number): void {
    if (info === this.#info && options === this.#options) return;
    const segment = JSON.stringify(options.segment ?? 0);
    const timing = [segment, options.direction, options.loopCount, options.playbackRate ?? 1].join();
    if (info === this.#info && timing === this.timing) return void (this.#options = options);
    const next = createProgramme(info, options);
    const { programme, playhead, frame } = this;
    let time = 0;
    this.frameEnds = info.durations.map((duration) => (time += duration));
    this.#info = info;
    this.#options = options;
    this.timing = timing;
    if (!next) return;

    const isSameSegment = segment === this.#segment;
    const keepsPlace = programme && (isSameSegment || (segment[0] !== '"' && next.frames.includes(frame!)));
    let step = 0;
    if (keepsPlace) {
      const before = positionOf(programme, playhead.step);
      const position = next.frames[before] === frame ? before : nearestPosition(next, frame!);
      step = stepOf(next, position, isSameSegment ? playOf(programme, playhead.step) : 0);
    }
    playhead.moveTo(next, step, keepsPlace ? playhead.offset(programme, now) : 0, now);
    this.programme = next;
    this.#segment = segment;
    this.ended &&= isSameSegment;
    this.starved &&= step === next.lastStep && next.growing;
    this.#proposal = undefined;
  }

  /** Whether the frame that a seek asks for has arrived, or never will. */
  canSeek(seek: Seek): boolean {
    const { growing, frames } = this.programme!;
    const frame = this.#frameFor(seek) ?? (seek.rewind ? frames[0] : this.frame!);
    const target = Math.max(frame, frames[0]) + (seek.by ?? 0);
    return !growing || (target >= frames[0] && target < this.frameEnds.length);
  }

  /** Says whether it moved. */
  seek(seek: Seek, options: EngineOptions, now: number): boolean {
    const { playhead, frameEnds } = this;
    const programme = this.programme!;
    const frame = this.#frameFor(seek);
    if (frame === undefined && !seek.rewind && !seek.by) return false;

    const count = programme.frames.length;
    const from = seek.rewind ? 0 : playhead.step;
    let position =
      frame === undefined ? positionOf(programme, from) : nearestPosition(programme, Math.min(frame, frameEnds.length));
    position = (((position + (seek.by ?? 0)) % count) + count) % count;
    const step = stepOf(programme, position, this.ended ? 0 : playOf(programme, from));
    const target = frameOf(programme, step);
    if (options.frame !== undefined && !seek.isControlled && target !== this.frame) {
      // Play after the end starts its count afresh, though the frame stays until the proposal is taken.
      if (this.ended) this.jump(stepOf(programme, positionOf(programme, playhead.step), 0), 0, now);
      this.#emit('onFrameChange', target);
      return false;
    }
    const offset =
      seek.time !== undefined && target === frame ? Math.max(seek.time - (frameEnds[target - 1] ?? 0), 0) : 0;
    this.jump(step, offset, now);
    return true;
  }

  jump(step: number, offset: number, now: number): void {
    this.playhead.rate = 0;
    this.playhead.moveTo(this.programme!, step, offset, now);
    this.ended = this.starved = false;
    this.#proposal = undefined;
  }

  /** Takes the proposed step, if this is its frame. */
  accept(frame: number): boolean {
    const isEcho = this.#proposal !== undefined && frameOf(this.programme!, this.#proposal) === frame;
    if (isEcho) this.#enter(this.#proposal!);
    return isEcho;
  }

  /** Moves to the step that is due. */
  advance(options: EngineOptions, now: number): void {
    const { programme, playhead } = this;
    const proposal = this.#proposal;
    if (!programme || playhead.rate === 0) return;
    let step = playhead.dueStep(programme, now);
    // The clock waits for a proposal that was not taken, and for frames that may not be skipped.
    const furthest = proposal ?? (options.skipFrames === false ? playhead.step + 1 : Infinity);
    if (step > furthest) playhead.setTime(startOf(programme, (step = furthest)), now);
    else if (step <= playhead.step) return;

    const isOver = step > programme.lastStep;
    step = Math.min(step, programme.lastStep);
    if (options.frame !== undefined && frameOf(programme, step) !== this.frame) {
      this.#proposal = step;
      return this.#emit('onFrameChange', frameOf(programme, step));
    }
    this.#enter(step);
    if (!isOver) return;
    if (programme.growing) this.starved = true;
    else {
      this.ended = true;
      this.#emit('onEnd');
    }
  }

  /** The page's time at which `advance` next has work. */
  get due(): number {
    const { programme, playhead } = this;
    return programme && playhead.rate ? playhead.whenDue(programme, (this.#proposal ?? playhead.step) + 1) : Infinity;
  }

  #frameFor({ frame, time }: Seek): number | undefined {
    return time === undefined ? frame : firstAbove(this.frameEnds, time);
  }

  #enter(step: number): void {
    const { programme, playhead } = this;
    for (let play = playOf(programme!, playhead.step); play < playOf(programme!, step); play++) this.#emit('onLoop');
    playhead.step = step;
    this.#proposal = undefined;
  }
}
