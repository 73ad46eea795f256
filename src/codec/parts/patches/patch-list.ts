import type { Blend } from '../../../base/image-types.ts';
import type { Pixels, Rect, Size } from '../../../base/pixel-types.ts';
import { sameValue } from '../../../base/same-value.ts';
import { scan } from '../../../kernels/scan/scan.ts';
import { readWords } from '../../../pixels/buffers/blend-words.ts';
import { clearRect, readRect, replace } from '../../../pixels/buffers/blit.ts';
import { isOpaque } from '../../../pixels/buffers/is-opaque.ts';
import { contains, covers, grow, within } from '../../../pixels/buffers/rect.ts';
import { changedRect } from './changed-rect.ts';
import type { WriterFrame } from '../writing/format-writer.ts';
import { FramePacer } from './frame-pacer.ts';

/** A rectangle of a frame. Its buffers may change once it has been handed on. */
export interface Change {
  pixels: Pixels;
  /** What it is drawn on. Undefined where every pixel is to be stored. */
  below?: Pixels;
}

/** Where a change stands in the animation. */
export interface Situation {
  /** The whole frame. */
  picture: Pixels;
  isLast: boolean;
}

/** How a change is stored. Its data may still be on its way. */
export interface Compressing {
  data: Promise<Uint8Array>;
  blend: Blend;
}

export interface Patch<Data = Uint8Array> extends Rect {
  data: Data;
  blend: Blend;
  duration: number;
  dispose: 'none' | 'background';
}

export type PendingPatch = Patch<Promise<Uint8Array>>;

/** What a format can hold, and how it compresses. */
export interface PatchFormat {
  name: string;
  maxSide: number;
  maxDuration: number;
  maxLoopCount: number;
  /** A patch's corner lies on multiples of this. */
  grid: number;
  /** How far round its change the next patch is drawn again, as lossy data smears. On the grid, or else Infinity. */
  margin?(): number;
  /** The data may wait for the next patch to be compressed, if there is one. */
  compress(change: Change, situation: Situation): Compressing | Promise<Compressing>;
}

/** The most patches that are compressed at a time, and the most pixels in their frames. There is always room for two. */
const MOST_AT_ONCE = 8;
const MOST_PIXELS_AT_ONCE = 2 ** 24;

/**
 * Turns whole frames into the compressed patches of an APNG or a WebP.
 * Both formats start with what only the end can tell, so the patches are kept until then.
 */
export class PatchList {
  readonly patches: PendingPatch[] = [];
  private readonly format: PatchFormat;
  private readonly optimize: boolean;
  private readonly loopCount: number;
  private readonly pacer: FramePacer<WriterFrame>;
  private size: Size | undefined;
  private count = 0;
  /** What shows after the last patch. */
  private canvas: Pixels | undefined;

  constructor(format: PatchFormat, { optimize = true, loopCount }: { optimize?: boolean; loopCount: number }) {
    this.format = format;
    this.optimize = optimize;
    this.loopCount = loopCount;
    this.pacer = new FramePacer({
      tick: 1,
      keeps: 'longer',
      hurriesBrief: false,
      mergesAcrossDropped: false,
      canMerge: (earlier, later) =>
        optimize &&
        earlier.duration + later.duration <= format.maxDuration &&
        sameValue(earlier.place, later.place) &&
        scan().areEqual(readWords(earlier), readWords(later)),
    });
  }

  /** Whether there has been just one frame. */
  get isStill(): boolean {
    return this.count === 1;
  }

  /** Throws unless the format can hold a frame of this size, after those checked before. */
  checkSize({ width, height, place }: WriterFrame): void {
    if (place) return;
    const { name, maxSide } = this.format;
    const size = (this.size ??= { width, height });
    if (width > maxSide || height > maxSide) {
      throw new RangeError(`A ${name} is ${maxSide} pixels a side at most, not ${width}×${height}. Resize the frames.`);
    }
    if (width !== size.width || height !== size.height) {
      throw new RangeError(
        `The frames of a ${name} have one size: this one is ${width}×${height}, and the first ` +
          `${size.width}×${size.height}. Resize it, or place the frames with ImageFrames.`,
      );
    }
  }

  /** Takes the frame's buffer over. */
  async add(frame: WriterFrame): Promise<void> {
    const { name, maxLoopCount } = this.format;
    this.checkSize(frame);
    if (++this.count > 1 && this.loopCount > maxLoopCount) {
      throw new RangeError(`A ${name} plays ${maxLoopCount} times at most, not ${this.loopCount}. Use 0 for forever.`);
    }
    const ready = this.pacer.add(frame);
    if (ready) await this.store(ready, false);
  }

  /** A lone frame makes no animation, and has no limit to its duration. */
  async finish(): Promise<Patch[]> {
    const rest = this.pacer.finish();
    for (const frame of rest) await this.store(this.isStill ? { ...frame, duration: 0 } : frame, frame === rest.at(-1));
    return Promise.all(this.patches.map(async (patch) => ({ ...patch, data: await patch.data })));
  }

  private async store(frame: WriterFrame, isLast: boolean): Promise<void> {
    const { name, maxDuration } = this.format;
    const { duration } = frame;
    if (duration > maxDuration) {
      throw new RangeError(`A frame of a ${name} lasts ${maxDuration} ms at most, not ${duration}. Repeat the frame.`);
    }
    const margin = this.optimize ? (this.format.margin?.() ?? 0) : Infinity;
    const { window, before, after } = this.show(frame, margin);
    const { rect, change } =
      before && margin < Infinity
        ? this.findChange(before, after, window, margin)
        : { rect: window, change: { pixels: after } };
    const picture = this.canvas!;
    const room = Math.max(Math.floor(MOST_PIXELS_AT_ONCE / (picture.width * picture.height)), 2);
    await this.patches.at(-Math.min(room, MOST_AT_ONCE))?.data;
    this.patches.push({
      ...rect,
      duration,
      dispose: 'none',
      ...(await this.format.compress(change, { picture, isLast })),
    });
  }

  /** Puts a frame on the canvas. Gives a window that holds all that changes, and its pictures. */
  private show(frame: WriterFrame, margin: number): { window: Rect; before: Pixels | undefined; after: Pixels } {
    const { canvas } = this;
    if (!canvas || !frame.place) {
      this.canvas = frame;
      return { window: { x: 0, y: 0, width: frame.width, height: frame.height }, before: canvas, after: frame };
    }
    const window = grow(frame.place, Math.min(margin, this.format.maxSide), canvas);
    const before = readRect(canvas, window);
    replace(canvas, frame, frame.place.x, frame.place.y);
    return { window, before, after: readRect(canvas, window) };
  }

  /** The two pictures are of one window on the canvas. */
  private findChange(before: Pixels, after: Pixels, window: Rect, margin: number): { rect: Rect; change: Change } {
    const { below, rect: changed } = this.smallestChange(before, after, window);
    const rect = grow(changed, margin, after);
    const cut = (pixels: Pixels): Pixels => (covers(rect, pixels) ? pixels : readRect(pixels, rect));
    return {
      rect: { ...rect, x: rect.x + window.x, y: rect.y + window.y },
      change: { pixels: cut(after), below: cut(below) },
    };
  }

  /** Has the last patch cleared afterwards if that leaves less to draw, as when things move over nothing. */
  private smallestChange(before: Pixels, after: Pixels, window: Rect): { below: Pixels; rect: Rect } {
    const changeOn = (below: Pixels): { below: Pixels; rect: Rect } => ({
      below,
      rect: changedRect(readWords(below), readWords(after), after.width, this.format.grid),
    });
    const last = this.patches.at(-1)!;
    const onKept = changeOn(before);
    if (isOpaque(after) || !contains(window, last)) return onKept;
    const cleared = { ...before, data: before.data.slice() };
    clearRect(cleared, within(window, last));
    const onCleared = changeOn(cleared);
    if (onKept.rect.width * onKept.rect.height <= onCleared.rect.width * onCleared.rect.height) return onKept;
    last.dispose = 'background';
    return onCleared;
  }
}
