import type { Pixels } from '../../base/pixel-types.ts';
import type { CanvasKeeper } from './compositor.ts';
import { saveWhole, type SavedCanvas } from './saved-canvas.ts';

/**
 * Checkpoints for reading a file from its end. Those behind the reader are let go, and new ones are laid more closely
 * as it comes near. So a few copies of the canvas serve a file of any length, and each frame is drawn only a few times.
 */
export class BackwardTrail implements CanvasKeeper {
  /** The canvas just before each of these frames is drawn, in their order. */
  readonly #saved: { index: number; saved: SavedCanvas }[] = [];
  readonly #below: CanvasKeeper;
  #capacity = 0;
  #target = 0;
  #nextToSave = Infinity;

  /** It starts from the checkpoints of `below` too, where they are nearer. */
  constructor(below: CanvasKeeper) {
    this.#below = below;
  }

  /** Sets how many copies it may keep. */
  allow(count: number): void {
    this.#capacity = count;
    this.#saved.splice(count);
  }

  latest(first: number, last: number): { index: number; saved: SavedCanvas } | undefined {
    while (this.#saved.length > 0 && this.#saved.at(-1)!.index > last) this.#saved.pop();
    const top = this.#saved.at(-1);
    const own = top && top.index > first ? top : undefined;
    const latest = this.#below.latest(own?.index ?? first, last) ?? own;
    this.#target = last;
    this.#planFrom(latest?.index ?? first);
    return latest;
  }

  offer(index: number, canvas: Pixels): void {
    this.#below.offer(index, canvas);
    if (index < this.#nextToSave) return;
    this.#saved.push({ index, saved: saveWhole(canvas) });
    this.#planFrom(index);
  }

  /**
   * With n copies to spare and each frame drawn p times, (n + p)! / (n! p!) frames can be gone back through. The first
   * copy then belongs at p / (n + p) of the way.
   */
  #planFrom(start: number): void {
    const spare = this.#capacity - this.#saved.length;
    const distance = this.#target - start;
    this.#nextToSave = Infinity;
    if (spare < 1 || distance < 2) return;
    let passes = 1;
    for (let reach = spare + 1; reach < distance; reach *= (spare + passes) / passes) passes++;
    this.#nextToSave = start + Math.ceil((distance * passes) / (spare + passes));
  }
}
