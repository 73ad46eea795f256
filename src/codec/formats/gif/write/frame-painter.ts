import { ImageError } from '../../../../base/image-error.ts';
import type { Dispose } from '../../../../base/image-types.ts';
import type { Rect, Size } from '../../../../base/pixel-types.ts';
import type { Layer } from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { listColors } from '../../../../pixels/palette/histogram.ts';
import { changedRect } from '../../../parts/patches/changed-rect.ts';
import { frameBytes } from '../blocks/block-bytes.ts';
import { cutRect, eachRowOf } from './rect-rows.ts';
import { chooseDisposal } from './disposal.ts';
import { ExactImager } from './exact/exact-imager.ts';
import { grownTable } from './exact/exact-tables.ts';
import type { ExactPatch } from './exact/index-image.ts';
import { GifPalette } from './gif-palette.ts';
import { ReducedImager, type Situation } from './reduced-imager.ts';
import type { GifSettings } from './settings.ts';
import type { QueuedFrame } from './source-frame.ts';
import type { StoredImage } from './stored-image.ts';
import type { Compressors } from './tasks.ts';

/** The bytes of a frame, or if another thread is still compressing it, a function that waits for them. */
export type FrameData = Uint8Array | (() => Promise<Uint8Array>);

interface Placement {
  dispose: Dispose;
  rect: Rect;
}

/** A frame as it is stored, and the picture that it then shows. */
interface Painted extends Placement {
  image: StoredImage;
  shown: Int32Array;
}

/** Turns each frame into a GIF image, keeping track of what a decoder shows. */
export class FramePainter {
  /** Unless one is given, it starts as the first frame's palette. There is none where all are local. */
  globalPalette: GifPalette | undefined;

  /** The last frame. */
  last: Layer;
  /** What its disposal left. */
  canvas: Layer;
  /** Where that may differ from the last frame, in the window. */
  disposed: Rect | undefined;

  /** The part of the picture that frames and layers cover. */
  private window: Rect;
  private readonly settings: GifSettings;
  private readonly compressors: Compressors;
  private readonly exact: ExactImager;
  private reduced: ReducedImager;
  private readonly blank: Layer;
  private lastPalette: GifPalette | undefined;
  private isAllExact = true;

  constructor(size: Size, settings: GifSettings, compressors: Compressors, globalPalette: GifPalette | undefined) {
    const clear = new Int32Array(size.width * size.height);
    this.window = { x: 0, y: 0, ...size };
    this.compressors = compressors;
    this.settings = settings;
    this.exact = new ExactImager(settings, compressors);
    this.reduced = new ReducedImager(size, settings, compressors, clear);
    this.globalPalette = globalPalette;
    this.blank = this.last = this.canvas = { source: clear, shown: clear };
  }

  /** Goes on in a part of the picture, of which the layers are given. */
  moveTo(window: Rect, last: Layer, canvas: Layer): void {
    this.window = window;
    this.last = last;
    this.canvas = canvas;
    this.reduced = new ReducedImager(
      window,
      this.settings,
      this.compressors,
      this.blank.shown.subarray(0, last.shown.length),
    );
  }

  /** Takes a frame, the next few, and the palette that it is to use if it has no choice. */
  async paint(frame: QueuedFrame, coming: QueuedFrame[], given: GifPalette | undefined): Promise<FrameData> {
    const { last, canvas, lastPalette, globalPalette: global } = this;
    const needsClear = frame.hasClear || coming[0]?.hasClear === true;
    const situation = { frame, coming, last, canvas, needsClear, given, global, lastPalette };
    // A frame with nothing to skip says so, which tells decoders that it is opaque and depends on no other.
    const maySkip = needsClear || canvas !== this.blank;
    const { image, shown, dispose, rect } =
      this.paintExactly(situation, maySkip) ?? (await this.paintReduced(situation, maySkip));
    this.advance({ source: frame.words, shown }, dispose, rect);

    const { palette, transparent, minCodeSize, lzw } = image;
    this.lastPalette = palette;
    if (this.settings.palette !== 'local') this.globalPalette ??= palette;
    const block = {
      ...rect,
      x: this.window.x + rect.x,
      y: this.window.y + rect.y,
      dispose,
      storedDuration: frame.duration,
      palette: this.globalPalette?.startsWith(palette) ? undefined : palette.bytes,
      transparentIndex: transparent < 0 ? undefined : transparent,
    };
    const toBytes = (data: Uint8Array): Uint8Array => frameBytes(block, minCodeSize, data);
    return lzw instanceof Uint8Array ? toBytes(lzw) : async () => toBytes(await lzw);
  }

  /** Undefined where the frame need not, or cannot, be kept exactly. */
  private paintExactly(situation: Situation, maySkip: boolean): Painted | undefined {
    const { frame, coming, canvas, given } = situation;
    const { colors, keepsFewColors, keepsOldColors, codeCost } = this.settings;
    const own = frame.palette && frame.palette.length / 4 <= colors ? frame.palette : undefined;
    if (!own && !keepsFewColors) return undefined;
    // Where no loss has crept in, it is enough that what changed has few colours, as in a frame that came from a GIF.
    const changeSuffices = keepsOldColors && (codeCost === 0 || this.isAllExact);
    if (!own && !changeSuffices && !listColors(frame.words, colors)) return undefined;
    const { width } = this.window;
    const changed = changedRect(canvas.shown, frame.words, width);
    const rows = (plane: Int32Array) => plane.subarray(changed.y * width, (changed.y + changed.height) * width);
    const drawn = listColors(rows(frame.words), colors, [], rows(canvas.shown))?.colors;
    if (!drawn) return undefined;
    const fixed = own ? GifPalette.fromCaller(own, false) : given;
    if (fixed && !drawn.every((color) => fixed.has(color))) return undefined;

    const placement = this.place(frame, coming[0], changed);
    const [wanted, below] = [frame.words, canvas.shown].map((plane) => cutRect(plane, placement.rect, width));
    const patch = { wanted, below, drawn, maySkip, keepsIndexes: own !== undefined };
    const image = fixed ? this.exact.storeIn(patch, fixed) : this.storeInBestTable(patch, situation);
    return image && { ...placement, image, shown: frame.words };
  }

  private storeInBestTable(patch: ExactPatch, { global, coming, needsClear }: Situation): StoredImage | undefined {
    const { palette, colors, optimize, growsGlobal } = this.settings;
    if (palette === 'local') return this.exact.store(patch, undefined);
    if (!global) {
      // Unless it can grow, the first table takes in the colours of the frames to come, as far as they fit.
      const withClear = (needsClear || (optimize && coming.length > 0 && !growsGlobal)) && patch.drawn.length < colors;
      let list = withClear ? [0, ...patch.drawn] : patch.drawn;
      for (const { words } of growsGlobal ? [] : coming) list = listColors(words, colors, list)?.colors ?? list;
      return this.exact.storeIn(patch, new GifPalette(list));
    }
    if (!growsGlobal)
      return this.exact.store(patch, patch.drawn.every((color) => global.has(color)) ? global : undefined);
    const shared = grownTable(global, patch, colors);
    const image = this.exact.store(patch, shared);
    if (shared && image?.palette === shared) this.globalPalette = shared;
    return image;
  }

  private async paintReduced(situation: Situation, maySkip: boolean): Promise<Painted> {
    if (this.settings.mustBeExact) throw new ImageError('unsupported', 'A frame changes in over 256 colours.');
    this.isAllExact = false;
    const plan = this.reduced.plan(situation);
    const placement = this.place(
      situation.frame,
      situation.coming[0],
      changedRect(plan.shown, plan.wanted, this.window.width),
    );
    return { ...placement, image: await this.reduced.store(plan, placement.rect, maySkip), shown: plan.shown };
  }

  private place(frame: QueuedFrame, next: QueuedFrame | undefined, changed: Rect): Placement {
    const { width, height } = this.window;
    const whole = { x: 0, y: 0, width, height };
    if (!this.settings.optimize) return { dispose: next?.hasClear ? 'background' : 'none', rect: whole };
    // Decoders disagree about what lies round and under a first frame.
    const isFirst = !this.lastPalette;
    const rect = isFirst ? whole : changed;
    if (!next) return { dispose: 'none', rect };
    return chooseDisposal(
      { width, before: isFirst ? undefined : this.canvas.source, current: frame.words, next },
      rect,
    );
  }

  private advance(layer: Layer, dispose: Dispose, rect: Rect): void {
    this.last = layer;
    this.disposed = dispose === 'none' ? undefined : rect;
    if (!this.settings.optimize || dispose === 'previous') return;
    this.canvas = layer;
    if (dispose === 'none') return;
    const source = layer.source.slice();
    this.canvas = { source, shown: layer.shown === layer.source ? source : layer.shown.slice() };
    for (const plane of new Set([source, this.canvas.shown])) {
      eachRowOf(rect, this.window.width, (start, end) => plane.fill(0, start, end));
    }
  }
}
