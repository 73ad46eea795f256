import type { FrameDemand } from '../animation/frame-demand.ts';

/** A scrub is taken to have stopped after this many milliseconds without a move. */
const REST_TIME = 100;

/** Where a player is in its frames, and how it moves through them. */
export interface Course {
  frames: readonly number[];
  position: number;
  /** The way that it last went: 1 or -1. */
  heading: number;
  /** Whether it has just moved that way several times, and so is likely to go on. */
  isUnderWay: boolean;
  /** Frames a millisecond, while its seeks come faster than they settle. Otherwise each frame is waited for, and it is 0. */
  speed: number;
  /** The time at which it counts as stopped, unless it moves again. */
  restsAt: number;
}

/** Works out how fast one player is being scrubbed, from the positions that it is seen at. */
export class Motion {
  #position: number | undefined;
  #heading = 1;
  #wasSeeking = false;
  /** Its recent moves in one direction, the oldest first. */
  #moves: { time: number; distance: number; overtakes: boolean }[] = [];

  follow({ frames, isSeeking = false }: FrameDemand, position: number, now: number): Course {
    const distance = shortestWay(position - (this.#position ?? position), frames.length);
    this.#position = position;
    this.#moves = this.#moves.filter(({ time }) => now - time < REST_TIME);
    if (distance !== 0) {
      if (Math.sign(distance) !== this.#heading) this.#moves = [];
      this.#heading = Math.sign(distance);
      this.#moves.push({ time: now, distance: Math.abs(distance), overtakes: this.#wasSeeking });
    }
    this.#wasSeeking = isSeeking;
    const restsAt = (this.#moves.at(-1)?.time ?? now) + REST_TIME;
    const isUnderWay = this.#moves.length > 1;
    return { frames, position, heading: this.#heading, isUnderWay, speed: this.#speed, restsAt };
  }

  get #speed(): number {
    // How long the first move took is not known.
    const [first, ...later] = this.#moves;
    if (!later.some((move) => move.overtakes)) return 0;
    const distance = later.reduce((sum, move) => sum + move.distance, 0);
    return distance / Math.max(later.at(-1)!.time - first.time, 1);
  }
}

/** A turntable goes on from its last frame to its first. */
function shortestWay(distance: number, count: number): number {
  return Math.abs(distance) > count / 2 ? distance - Math.sign(distance) * count : distance;
}
