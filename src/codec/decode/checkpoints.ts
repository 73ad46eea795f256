import type { Pixels } from '../../base/pixel-types.ts';
import type { ListedFrame } from './frame-list.ts';
import { indexedBytes, saveIndexed, saveWhole, type SavedCanvas } from './saved-canvas.ts';

/** Closer than this, a checkpoint costs more memory than it saves time. */
const CLOSEST_SPACING = 4;

/** Evenly spaced copies of the canvas as it is just before a frame is drawn, from which a seek can start. */
export class Checkpoints {
  readonly #saved = new Map<number, SavedCanvas>();
  readonly #frames: readonly ListedFrame[];
  #allowance = 0;
  #pixelCount = 0;
  #spacing = CLOSEST_SPACING;
  /** Set once a canvas has had too many colours for a byte a pixel. */
  #hasManyColors = false;

  constructor(frames: readonly ListedFrame[]) {
    this.#frames = frames;
  }

  get bytes(): number {
    return [...this.#saved.values()].reduce((sum, saved) => sum + saved.bytes, 0);
  }

  /** Sets the memory that they may take, and thins them out to fit. */
  allow(bytes: number, pixelCount: number): void {
    this.#allowance = bytes;
    this.#pixelCount = pixelCount;
    this.#spacing = CLOSEST_SPACING;
    this.#spread();
  }

  /** Keeps a copy if one belongs here. */
  offer(index: number, canvas: Pixels): void {
    if (this.#isCrowded) this.#spread();
    if (!this.#lacks(index)) return;
    const saved = this.#savesWhole ? saveWhole(canvas) : saveIndexed(canvas);
    if (saved) return void this.#saved.set(index, saved);
    this.#hasManyColors = true;
    this.offer(index, canvas);
  }

  /** The last checkpoint after `first`, and at or before `last`. */
  latest(first: number, last: number): { index: number; saved: SavedCanvas } | undefined {
    for (let index = last - (last % this.#spacing); index > first; index -= this.#spacing) {
      const saved = this.#saved.get(index);
      if (saved) return { index, saved };
    }
  }

  /** The first frame that should have a checkpoint and has none. */
  firstMissing(): number | undefined {
    for (let index = this.#spacing; index < this.#frames.length; index += this.#spacing) {
      if (this.#lacks(index)) return index;
    }
  }

  /** A tiny canvas is smaller than a table of colours. */
  get #savesWhole(): boolean {
    return this.#hasManyColors || indexedBytes(this.#pixelCount) >= this.#pixelCount * 4;
  }

  get #capacity(): number {
    const each = this.#savesWhole ? this.#pixelCount * 4 : indexedBytes(this.#pixelCount);
    return Math.floor(this.#allowance / each) || 0;
  }

  get #isCrowded(): boolean {
    return this.#frames.length > this.#spacing * (this.#capacity + 1);
  }

  #lacks(index: number): boolean {
    const farFromKeyFrame = index - this.#frames[index].keyFrame >= this.#spacing / 2;
    const isWanted = index % this.#spacing === 0 && farFromKeyFrame;
    const hasRoom = this.#saved.size < this.#capacity;
    return isWanted && hasRoom && !this.#saved.has(index);
  }

  /** Doubling the spacing keeps every other checkpoint useful. */
  #spread(): void {
    while (this.#isCrowded) this.#spacing *= 2;
    for (const index of this.#saved.keys()) if (index % this.#spacing !== 0) this.#saved.delete(index);
  }
}
