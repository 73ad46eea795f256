import type { Blend } from '../../../base/image-types.ts';
import type { Frame, Pixels, Rect, Size } from '../../../base/pixel-types.ts';
import { sameValue } from '../../../base/same-value.ts';
import { scan } from '../../../kernels/scan/scan.ts';
import { readWords } from '../../../pixels/buffers/blend-words.ts';
import { clearRect, readRect, replace } from '../../../pixels/buffers/blit.ts';
import { contains, grow, within } from '../../../pixels/buffers/rect.ts';
import { changedRect, maskUnchanged } from './changed-rect.ts';
import type { WriterFrame } from '../writing/format-writer.ts';
import { FramePacer } from './frame-pacer.ts';

/** One way to store a frame's rectangle. */
export interface PatchChoice {
  pixels: Pixels;
  blend: Blend;
}

export interface Compressed<Data> {
  data: Data;
  blend: Blend;
}

export interface Patch<Data> extends Rect, Compressed<Data> {
  duration: number;
  dispose: 'none' | 'background';
}

/** What a format can hold, and how it compresses. */
export interface PatchFormat<Data> {
  name: string;
  maxSide: number;
  maxDuration: number;
  maxLoopCount: number;
  /** A patch's corner lies on multiples of this. */
  grid: number;
  /** The side of the squares in which it pays to leave unchanged pixels out. */
  block: number;
  /** How far round a change a patch is drawn again, because lossy data had smeared the old pixels there. On the grid. */
  margin: number;
  /** Compresses the best of the choices. The first holds every pixel, and the last is likely the smallest. */
  compress(choices: PatchChoice[]): Compressed<Data> | Promise<Compressed<Data>>;
}

/**
 * Turns whole frames into the compressed patches of an APNG or a WebP.
 * Both formats start with what only the end can tell, so the patches are kept until then.
 */
export class PatchList<Data> {
  readonly patches: Patch<Data>[] = [];
  private readonly format: PatchFormat<Data>;
  private readonly optimize: boolean;
  private readonly loopCount: number;
  private readonly pacer: FramePacer<WriterFrame>;
  private size: Size | undefined;
  private count = 0;
  /** What shows after the last patch. */
  private canvas: Pixels | undefined;

  constructor(format: PatchFormat<Data>, { optimize = true, loopCount }: { optimize?: boolean; loopCount: number }) {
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
    if (ready) await this.store(ready);
  }

  /** Completes `patches`. A lone frame makes no animation, and is given back instead. */
  async finish(): Promise<Frame | undefined> {
    const rest = this.pacer.finish();
    if (this.count === 1) return rest[0];
    for (const frame of rest) await this.store(frame);
  }

  private async store(frame: WriterFrame): Promise<void> {
    const { name, maxDuration } = this.format;
    const { duration } = frame;
    if (duration > maxDuration) {
      throw new RangeError(`A frame of a ${name} lasts ${maxDuration} ms at most, not ${duration}. Repeat the frame.`);
    }
    const { window, before, after } = this.show(frame);
    const { rect, choices } =
      before && this.optimize
        ? this.findChange(before, after, window)
        : { rect: window, choices: [{ pixels: frame, blend: 'source' as const }] };
    this.patches.push({ ...rect, duration, dispose: 'none', ...(await this.format.compress(choices)) });
  }

  /** Puts a frame on the canvas. Gives a window that holds all that changes, and its pictures. */
  private show(frame: WriterFrame): { window: Rect; before: Pixels | undefined; after: Pixels } {
    const { canvas } = this;
    if (!canvas || !frame.place) {
      this.canvas = frame;
      return { window: { x: 0, y: 0, width: frame.width, height: frame.height }, before: canvas, after: frame };
    }
    const window = grow(frame.place, this.format.margin, canvas);
    const before = readRect(canvas, window);
    replace(canvas, frame, frame.place.x, frame.place.y);
    return { window, before, after: readRect(canvas, window) };
  }

  /** The two pictures are of one window on the canvas. */
  private findChange(before: Pixels, after: Pixels, window: Rect): { rect: Rect; choices: PatchChoice[] } {
    const { block, margin } = this.format;
    const { below, rect: changed } = this.smallestChange(before, after, window);
    const rect = grow(changed, margin, after);
    const choices: PatchChoice[] = [{ pixels: readRect(after, rect), blend: 'source' }];
    const masked = maskUnchanged(below, after, rect, { block, margin });
    if (masked) choices.push({ pixels: masked, blend: 'over' });
    return { rect: { ...rect, x: rect.x + window.x, y: rect.y + window.y }, choices };
  }

  /** Has the last patch cleared afterwards if that leaves less to draw, as when things move over nothing. */
  private smallestChange(before: Pixels, after: Pixels, window: Rect): { below: Pixels; rect: Rect } {
    const changeOn = (below: Pixels): { below: Pixels; rect: Rect } => ({
      below,
      rect: changedRect(readWords(below), readWords(after), after.width, this.format.grid),
    });
    const last = this.patches.at(-1)!;
    const onKept = changeOn(before);
    if (!contains(window, last)) return onKept;
    const cleared = { ...before, data: before.data.slice() };
    clearRect(cleared, within(window, last));
    const onCleared = changeOn(cleared);
    if (onKept.rect.width * onKept.rect.height <= onCleared.rect.width * onCleared.rect.height) return onKept;
    last.dispose = 'background';
    return onCleared;
  }
}
