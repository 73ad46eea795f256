import { checkPixelLimit, type Limits } from '../../base/limits.ts';
import { shareThread } from '../../base/share-thread.ts';
import type { Pixels, Size } from '../../base/pixel-types.ts';
import { WORKLOAD, type Workload } from '../../codec/parts/writing/workload.ts';
import { blendOver, clearRect, readRect, replace } from '../../pixels/buffers/blit.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';
import { convertColors } from '../../pixels/color/convert-colors.ts';
import { markColorSpace } from '../../pixels/color/marks.ts';
import { areAllSame } from '../../pixels/color/same-color-space.ts';
import { markPage, pageOf } from '../../pixels/page-facts.ts';
import { createPixels } from '../../pixels/buffers/pixels.ts';
import { toWord, wordsOf, type Color } from '../../pixels/geometry/result.ts';
import { durationOf, extentOf, planRuns, rectOf, type FrameDisposal, type Layer, type Run } from './layer.ts';
import type { LazyFrame, Raster } from './lazy-frame.ts';

/** How a list shows its frames. */
export interface Style {
  readonly dispose: FrameDisposal;
  readonly background: Required<Color>;
  readonly limits: Limits;
}

/** A list of frames at one moment, and the pictures that they add up to. */
export class Composition {
  readonly layers: readonly Layer[];
  readonly style: Style;
  /** That of the frames if they all have the same, otherwise sRGB. */
  readonly colorSpace: ColorSpace | undefined;
  private readonly keepsValues: boolean;
  private readonly runs: Run[];
  /** The canvas as it is before frame `next`, so that going forward draws each frame once. */
  private cursor: { next: number; canvas: Pixels } | undefined;

  /** `keepsValues` takes all frames to be in the colour space of the first, for a caller who says what that is. */
  constructor(layers: readonly Layer[], style: Style, keepsValues = false) {
    this.keepsValues = keepsValues;
    this.layers = layers;
    this.style = style;
    this.runs = planRuns(layers, style.dispose);
    const spaces = layers.map(({ content }) => content.colorSpace);
    const isShared = keepsValues || (areAllSame(spaces) && isSameInAnySpace(style.background));
    this.colorSpace = isShared ? spaces[0] : undefined;
  }

  get size(): Size {
    return extentOf(this.layers.map(rectOf));
  }

  get [WORKLOAD](): Workload {
    const known = this.knownSize();
    let pixels = 0;
    for (const { content } of this.layers) pixels += Math.max(content.sourcePixels, known.width * known.height);
    return { frames: this.layers.length, pixels, limits: this.style.limits };
  }

  /** A layer that shows what frame `index` shows here, wherever it is put. */
  detach(index: number): Layer {
    const layer = this.layers[index];
    const { start, extent } = this.runs[index];
    if (!extent) return { ...layer, whole: true };
    const content = {
      size: extent,
      duration: durationOf(layer),
      sourcePixels: layer.content.sourcePixels,
      guessed: this.layers[start].content.guessed,
      get isUntried() {
        return layer.content.isUntried;
      },
      colorSpace: this.colorSpace,
      load: async () => {
        const pixels = await this.draw(index);
        content.size = { width: pixels.width, height: pixels.height };
        return pixels;
      },
    };
    return { content, x: 0, y: 0, whole: true };
  }

  /** Every frame's picture from (0, 0), without the background, at one size as far as that is known. */
  contents(): LazyFrame[] {
    const known = this.knownSize();
    return this.layers.map((_, index) => {
      const layer = this.detach(index);
      const sizeNow = () => extentOf([known, rectOf(layer)]);
      return {
        guessed: layer.content.guessed,
        sourcePixels: layer.content.sourcePixels,
        colorSpace: this.colorSpace,
        get isUntried() {
          return layer.content.isUntried;
        },
        get size() {
          return sizeNow();
        },
        get duration() {
          return durationOf(layer);
        },
        load: async () => this.place(await this.load(layer), layer, sizeNow()),
      };
    });
  }

  /** Makes a frame as it is seen. `chooseSize` is asked afterwards, when more is known of the sizes. */
  async render(index: number, chooseSize: (needed: Size) => Size): Promise<Raster & { duration: number }> {
    await shareThread();
    const layer = this.detach(index);
    const raster = await this.load(layer);
    const placed = this.place(raster, layer, chooseSize(extentOf([rectOf(layer)])), this.style.background);
    if (placed.indexed) markPage(markColorSpace(placed.indexed, this.colorSpace), pageOf(placed));
    return markColorSpace({ ...placed, duration: durationOf(this.layers[index]) }, this.colorSpace);
  }

  /** Transparent pixels, if the limits allow so many. */
  createCanvas(size: Size, what = 'The animation'): Pixels {
    checkPixelLimit(this.style.limits, size, what);
    return createPixels(size.width, size.height);
  }

  /** The size as far as it is known without trying an operation. */
  private knownSize(): Size {
    return extentOf(this.layers.filter(({ content }) => !content.guessed).map(rectOf));
  }

  private async load({ content }: Layer): Promise<Raster> {
    const raster = await content.load();
    if (!this.keepsValues) await convertColors(raster, content.colorSpace, this.colorSpace);
    return raster;
  }

  private place(raster: Raster, { x, y }: { x: number; y: number }, size: Size, background?: Required<Color>): Raster {
    const isClear = !background?.[3];
    const isAtOrigin = x === 0 && y === 0;
    const hasSize = raster.width === size.width && raster.height === size.height;
    if (isClear && isAtOrigin && hasSize) return raster;
    const canvas = this.createCanvas(size);
    if (!isClear) wordsOf(canvas).fill(toWord(background));
    const put = isClear ? replace : blendOver;
    put(canvas, raster, x, y);
    const page = pageOf(raster);
    return markPage(canvas, page && { ...page, width: x + page.width, height: y + page.height });
  }

  private async draw(index: number): Promise<Pixels> {
    const { start } = this.runs[index];
    const { cursor } = this;
    const resumes = cursor && cursor.next > start && cursor.next <= index;
    let { next, canvas } = resumes ? cursor : { next: start, canvas: createPixels(0, 0) };
    // The canvas is ours until we are done: a call that overlaps this one starts its own.
    this.cursor = undefined;
    for (; ; next++) {
      const layer = this.layers[next];
      const patch = await this.load(layer);
      const rect = rectOf(layer);
      const dispose = layer.dispose ?? this.style.dispose;
      canvas = this.place(canvas, { x: 0, y: 0 }, extentOf([canvas, rect]));
      const covered = dispose === 'previous' ? readRect(canvas, rect) : undefined;
      blendOver(canvas, patch, rect.x, rect.y);
      const shown = next === index ? { ...canvas, data: canvas.data.slice() } : undefined;
      if (covered) replace(canvas, covered, rect.x, rect.y);
      if (dispose === 'background') clearRect(canvas, rect);
      if (shown) {
        this.cursor = { next: index + 1, canvas };
        const page = pageOf(patch);
        return markPage(shown, page && { ...page, width: shown.width, height: shown.height });
      }
      await shareThread();
    }
  }
}

/** A background is sRGB, which does not matter if it is clear, black or white. */
function isSameInAnySpace([red, green, blue, alpha]: Required<Color>): boolean {
  return alpha === 0 || [0, 3 * 255].includes(red + green + blue);
}
