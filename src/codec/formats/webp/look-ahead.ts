import type { Size } from '../../../base/pixel-types.ts';
import { sheetSize } from './webp-sheet.ts';

/** What is decoded early is outside the player's memory budget, so it is little, and not kept for long. */
const KEEP_MS = 500;
/** The most pixels that may be waiting with the first run, with the second, and so on. */
const MAX_PIXELS = [2 ** 21, 2 ** 21, 2 ** 21, 2 ** 19, 2 ** 19, 2 ** 19];

/** Small frames are decoded together, in a run of at most this many frames and pixels. */
const RUN_FRAMES = 8;
const RUN_PIXELS = 2 ** 17;

/** While frames are asked for in order, starts on the next ones, so that several threads work at once. */
export class LookAhead<T extends { close(): void } | undefined> {
  private readonly decode: (first: number, count: number) => Promise<T>[];
  private readonly sizeOf: (index: number) => Size | undefined;
  /** The frames that were started, from `expected` on. */
  private readonly started: Promise<T>[] = [];
  /** The runs that hold them. `end` is the frame after the last. */
  private runs: { end: number; pixels: number }[] = [];
  private expected = 0;
  private expiry: ReturnType<typeof setTimeout> | undefined;

  /** The results of `decode` must not reject. `sizeOf` gives undefined beyond the last frame. */
  constructor(decode: LookAhead<T>['decode'], sizeOf: LookAhead<T>['sizeOf']) {
    this.decode = decode;
    this.sizeOf = sizeOf;
  }

  take(index: number): Promise<T> {
    const inOrder = index === this.expected;
    if (!inOrder) this.clear();
    const result = this.started.shift() ?? this.decode(index, 1)[0];
    this.expected = index + 1;
    if (!inOrder) return result;
    this.runs = this.runs.filter(({ end }) => end > this.expected);
    while (this.runs.length < MAX_PIXELS.length && this.startRun());
    clearTimeout(this.expiry);
    this.expiry = setTimeout(() => this.clear(), KEEP_MS);
    return result;
  }

  clear(): void {
    clearTimeout(this.expiry);
    for (const unused of this.started.splice(0)) void unused.then((decoded) => decoded?.close());
    this.runs = [];
  }

  /** Returns false if there is no frame left, or no room. */
  private startRun(): boolean {
    const first = this.expected + this.started.length;
    const sizes: Size[] = [];
    for (let size; sizes.length < RUN_FRAMES && (size = this.sizeOf(first + sizes.length)); sizes.push(size)) {
      if (sizes.length > 0 && pixelsOf([...sizes, size]) > RUN_PIXELS) break;
    }
    if (sizes.length === 0) return false;
    const run = { end: first + sizes.length, pixels: pixelsOf(sizes) };
    if (this.runs.reduce((sum, { pixels }) => sum + pixels, run.pixels) > MAX_PIXELS[this.runs.length]) return false;
    this.runs.push(run);
    this.started.push(...this.decode(first, sizes.length));
    return true;
  }
}

function pixelsOf(sizes: Size[]): number {
  const { width, height } = sheetSize(sizes);
  return width * height;
}
