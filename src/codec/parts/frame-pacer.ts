import type { Frame } from '../../base/pixel-types.ts';
import { wordsOf } from '../../pixels/result.ts';

/** Anything shorter is shown for 100 ms. */
export const MIN_DURATION = 11;

/**
 * Turns frames into ones that a file can time: whole milliseconds, and none too short, with the same total time.
 * It holds the last two frames back, since later ones may change them.
 */
export class FramePacer {
  private readonly mergesEqual: boolean;
  private readonly maxDuration: number;
  private readonly held: Frame[] = [];
  private elapsed = 0;

  constructor(mergesEqual: boolean, maxDuration: number) {
    this.mergesEqual = mergesEqual;
    this.maxDuration = maxDuration;
  }

  /** Takes a frame, and gives an earlier one if that is now final. */
  add(frame: Frame): Frame | undefined {
    const start = Math.round(this.elapsed);
    this.elapsed += frame.duration;
    const next = { ...frame, duration: Math.round(this.elapsed) - start };
    const last = this.held.at(-1);
    if (last && this.shouldMerge(last, next)) {
      const longer = next.duration > last.duration ? next : last;
      this.held[this.held.length - 1] = { ...longer, duration: last.duration + next.duration };
    } else {
      this.held.push(next);
    }
    return this.held.length > 2 ? this.held.shift() : undefined;
  }

  /** Gives the frames that are left. The last picture is kept, as it stays on screen when the animation ends. */
  finish(): Frame[] {
    const last = this.held.pop()!;
    const before = this.held.pop();
    const missing = Math.max(MIN_DURATION - last.duration, 0);
    if (before && before.duration - missing >= MIN_DURATION) {
      return [
        { ...before, duration: before.duration - missing },
        { ...last, duration: last.duration + missing },
      ];
    }
    return [{ ...last, duration: Math.max(last.duration + (before?.duration ?? 0), MIN_DURATION) }];
  }

  private shouldMerge(last: Frame, next: Frame): boolean {
    if (last.duration < MIN_DURATION) return true;
    return this.mergesEqual && last.duration + next.duration <= this.maxDuration && areEqual(last, next);
  }
}

function areEqual(one: Frame, other: Frame): boolean {
  const [words, otherWords] = [wordsOf(one), wordsOf(other)];
  for (let at = 0; at < words.length; at++) if (words[at] !== otherWords[at]) return false;
  return true;
}
