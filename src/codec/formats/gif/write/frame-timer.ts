import { MAX_FIELD } from '../blocks/syntax.ts';
import type { SourceFrame, TimedFrame } from './source-frame.ts';

/** Browsers show anything shorter for 100 ms. */
const MIN_DELAY = 2;
/** Bounds the repeats that one long frame turns into. */
const MAX_DURATION = 24 * 60 * 60 * 1000;

/** Turns durations into delays that GIF can store, and merges frames that are equal or too short. */
export class FrameTimer {
  private readonly mergeEqual: boolean;
  private readonly emit: (frame: TimedFrame) => void;
  /** Held back, because a last frame that is too short takes time from it. */
  private previous: TimedFrame | undefined;
  private current: TimedFrame | undefined;
  private elapsed = 0;

  constructor(mergeEqual: boolean, emit: (frame: TimedFrame) => void) {
    this.mergeEqual = mergeEqual;
    this.emit = emit;
  }

  add(frame: SourceFrame, duration: number): void {
    if (duration > MAX_DURATION) throw new RangeError(`A GIF frame can last a day at most, not ${duration} ms.`);
    // Ends are rounded, and not durations, so that the errors do not add up.
    const start = Math.round(this.elapsed / 10);
    this.elapsed += duration;
    let delay = Math.round(this.elapsed / 10) - start;

    const { current } = this;
    if (current && (current.delay < MIN_DELAY || this.merges(current, frame))) {
      delay += current.delay;
    } else if (current) {
      this.settle(current);
    }
    this.current = { ...frame, delay };
  }

  finish(): void {
    const { previous } = this;
    const last = this.current!;
    const missing = MIN_DELAY - last.delay;
    if (missing > 0) {
      last.delay = MIN_DELAY;
      if (previous) previous.delay -= missing;
      if (previous && previous.delay < MIN_DELAY) {
        last.delay += previous.delay;
        this.previous = undefined;
      }
    }
    this.settle(last);
    this.release(this.previous!);
  }

  private settle(frame: TimedFrame): void {
    const { previous } = this;
    // Two equal frames meet here when a short one between them was dropped.
    if (previous && this.merges(previous, frame)) frame.delay += previous.delay;
    else if (previous) this.release(previous);
    this.previous = frame;
  }

  /** A delay too long for its field becomes several frames. */
  private release(frame: TimedFrame): void {
    let { delay } = frame;
    for (let parts = Math.ceil(delay / MAX_FIELD); parts > 0; parts--) {
      const part = Math.ceil(delay / parts);
      this.emit({ ...frame, delay: part });
      delay -= part;
    }
  }

  private merges({ words }: SourceFrame, { words: others }: SourceFrame): boolean {
    if (!this.mergeEqual) return false;
    for (let at = 0; at < words.length; at++) if (words[at] !== others[at]) return false;
    return true;
  }
}
