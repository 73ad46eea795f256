import { TIME_SLICE } from '../../base/share-thread.ts';
import type { Pixels, Size } from '../../base/pixel-types.ts';
import { clearRect, readRect, replace } from '../../pixels/buffers/blit.ts';
import { createPixels } from '../../pixels/buffers/pixels.ts';
import { clip } from '../../pixels/buffers/rect.ts';
import type { FormatReader } from '../parts/reading/format-reader.ts';
import type { Checkpoints } from './checkpoints.ts';
import type { ListedFrame } from './frame-list.ts';

/** Keeps copies of the canvas, from which a seek can start. */
export type CanvasKeeper = Pick<Checkpoints, 'offer' | 'latest'>;

/** Applies blending and disposal for every format, on one canvas that moves from frame to frame. */
export class Compositor {
  /** The frame last begun. After an error, it is the one at fault. */
  drawing = 0;
  readonly #canvas: Pixels;
  readonly #reader: FormatReader;
  readonly #frames: readonly ListedFrame[];
  readonly #checkpoints: CanvasKeeper;
  /** The frame to draw next, or -1 if the canvas holds nothing of use. */
  #next = 0;
  /** Whether the frame before `next` is on the canvas and not yet disposed of. */
  #showing = false;
  /** What that frame covers, if it is to be restored. */
  #covered: Pixels | undefined;

  constructor(size: Size, reader: FormatReader, frames: readonly ListedFrame[], checkpoints: CanvasKeeper) {
    this.#canvas = createPixels(size.width, size.height);
    this.#reader = reader;
    this.#frames = frames;
    this.#checkpoints = checkpoints;
  }

  /**
   * Works toward a frame for one time slice, so that no file can hold the thread. Gives the canvas once it shows
   * that frame; its `data` may move, so read it afresh after an `await`. Calls must not overlap.
   */
  async advance(target: number): Promise<Pixels | undefined> {
    if (this.#showing && this.#next === target + 1) return this.#canvas;
    const deadline = performance.now() + TIME_SLICE;
    const blankAt = this.#startNear(target);
    do {
      if (this.#showing) this.#dispose(this.#frames[this.#next - 1]);
      const index = this.#next;
      this.drawing = index;
      const frame = this.#frames[index];
      this.#checkpoints.offer(index, this.#canvas);
      this.#next = -1;
      // On the way to the target, a frame that is taken away again need not be decoded.
      if (index !== target && frame.dispose !== 'none') this.#dispose(frame);
      else if ((await this.#draw(index, frame)) && index === blankAt && !frame.onClearCanvas) {
        // Only decoding shows that a frame ends early. It is no key frame after all, so start again from further back.
        frame.keyFrame = this.#frames[index - 1].keyFrame;
        return;
      }
      this.#next = index + 1;
      if (index === target) return this.#canvas;
    } while (performance.now() < deadline);
  }

  /** Moves to the nearest of: the canvas as it is, a checkpoint, a key frame. Gives the key frame, unless it stays. */
  #startNear(target: number): number | undefined {
    const frame = this.#frames[target];
    let { keyFrame } = frame;
    // A key frame that proved to be none points to the one before.
    while (this.#frames[keyFrame].keyFrame < keyFrame) keyFrame = this.#frames[keyFrame].keyFrame;
    frame.keyFrame = keyFrame;
    const checkpoint = this.#checkpoints.latest(keyFrame, target);
    const start = checkpoint?.index ?? keyFrame;
    if (this.#next >= start && this.#next <= target) return;
    if (checkpoint) checkpoint.saved.restore(this.#canvas);
    else this.#canvas.data.fill(0);
    this.#next = start;
    this.#showing = false;
    this.#covered = undefined;
    return keyFrame;
  }

  /** Gives whether the frame ended early. */
  async #draw(index: number, frame: ListedFrame): Promise<boolean | void> {
    const canvas = this.#canvas;
    const reader = this.#reader;
    if (frame.dispose === 'previous') this.#covered = readRect(canvas, clip(frame, canvas));
    this.#showing = true;
    if (!reader.paint) replace(canvas, await reader.patch(index), frame.x, frame.y);
    else if (await reader.paint(index, canvas)) frame.endsEarly = true;
    return frame.endsEarly;
  }

  #dispose(frame: ListedFrame): void {
    if (frame.dispose === 'background') clearRect(this.#canvas, frame);
    if (this.#covered) replace(this.#canvas, this.#covered, frame.x, frame.y);
    this.#showing = false;
    this.#covered = undefined;
  }
}
