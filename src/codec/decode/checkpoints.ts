import type { Pixels } from '../../base/pixel-types.ts';
import type { ListedFrame } from './frame-list.ts';

/** Closer than this, a checkpoint costs more memory than it saves time. */
const CLOSEST_SPACING = 4;

/** Evenly spaced copies of the canvas as it is just before a frame is drawn, from which a seek can start. */
export class Checkpoints {
  readonly #saved = new Map<number, Uint8ClampedArray>();
  readonly #frames: readonly ListedFrame[];
  #capacity = 0;
  #spacing = CLOSEST_SPACING;
  #canvasBytes = 0;

  constructor(frames: readonly ListedFrame[]) {
    this.#frames = frames;
  }

  get bytes(): number {
    return this.#saved.size * this.#canvasBytes;
  }

  /** Sets the memory that they may take, and thins them out to fit. */
  allow(bytes: number, canvasBytes: number): void {
    this.#canvasBytes = canvasBytes;
    this.#capacity = Math.floor(bytes / canvasBytes);
    this.#spacing = CLOSEST_SPACING;
    this.#spread();
  }

  /** Keeps a copy if one belongs here. */
  offer(index: number, canvas: Pixels): void {
    if (this.#frames.length > this.#spacing * (this.#capacity + 1)) this.#spread();
    if (this.#lacks(index)) this.#saved.set(index, canvas.data.slice());
  }

  /** The last checkpoint after `first`, and at or before `last`. */
  latest(first: number, last: number): { index: number; data: Uint8ClampedArray } | undefined {
    for (let index = last - (last % this.#spacing); index > first; index -= this.#spacing) {
      const data = this.#saved.get(index);
      if (data) return { index, data };
    }
  }

  /** The first frame that should have a checkpoint and has none. */
  firstMissing(): number | undefined {
    for (let index = this.#spacing; index < this.#frames.length; index += this.#spacing) {
      if (this.#lacks(index)) return index;
    }
  }

  #lacks(index: number): boolean {
    const farFromKeyFrame = index - this.#frames[index].keyFrame >= this.#spacing / 2;
    return (
      index % this.#spacing === 0 && farFromKeyFrame && this.#saved.size < this.#capacity && !this.#saved.has(index)
    );
  }

  /** Doubling the spacing keeps every other checkpoint useful. */
  #spread(): void {
    while (this.#frames.length > this.#spacing * (this.#capacity + 1)) this.#spacing *= 2;
    for (const index of this.#saved.keys()) if (index % this.#spacing !== 0) this.#saved.delete(index);
  }
}
