import type { Dispose } from '../../../../base/image-types.ts';
import type { Rect, Size } from '../../../../base/pixel-types.ts';
import {
  EXACT,
  UNIT_WEIGHT,
  type GifEncoderKernel,
  type Layer,
  type Targets,
} from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { listColors } from '../../../../pixels/quantize-histogram.ts';
import { changedRect } from '../../../parts/changed-rect.ts';
import { bitsFor, frameBytes } from '../blocks/block-bytes.ts';
import { cutRect, eachRowOf, pasteRect } from './bounds.ts';
import { chooseDisposal } from './disposal.ts';
import { addOrderedDither, snapToPalette } from './dither-targets.ts';
import { GifPalette } from './gif-palette.ts';
import { PaletteChooser, type PaletteNeed } from './palette-chooser.ts';
import { dropScatteredSkips } from './scattered-skips.ts';
import type { GifSettings } from './settings.ts';
import type { TimedFrame } from './source-frame.ts';

/** Turns each frame into a GIF image, keeping track of what a decoder shows. */
export class FramePainter {
  /** Unless one is given, the first frame's palette. There is none where all are local. */
  globalPalette: GifPalette | undefined;

  private readonly size: Size;
  private readonly settings: GifSettings;
  private readonly kernel: GifEncoderKernel;
  private readonly chooser: PaletteChooser;
  private readonly givenPalette: GifPalette | undefined;
  private readonly targets: Targets;
  private readonly blank: Layer;
  private last: Layer;
  private canvas: Layer;
  private lastPalette: GifPalette | undefined;

  constructor(size: Size, settings: GifSettings, kernel: GifEncoderKernel, givenPalette: GifPalette | undefined) {
    const count = size.width * size.height;
    const clear = new Int32Array(count);
    this.size = size;
    this.settings = settings;
    this.kernel = kernel;
    this.chooser = new PaletteChooser(settings);
    this.globalPalette = this.givenPalette = givenPalette;
    this.targets = { wanted: new Int32Array(count), weights: new Uint8Array(count) };
    this.blank = this.last = this.canvas = { source: clear, shown: clear };
  }

  /** The bytes of a frame, given the next few. */
  paint(frame: TimedFrame, coming: TimedFrame[]): Uint8Array {
    const { settings, targets, size } = this;
    const needsClear = frame.hasClear || coming[0]?.hasClear === true;
    const { palette, isExact } = this.plan(frame, coming, needsClear);
    const shown = this.usableCanvas(palette);
    if (!isExact) this.fitTargets(frame, palette, shown);
    const { dispose, rect } = this.place(frame, coming[0], shown);

    // A frame with nothing to skip says so, which tells decoders that it is opaque and depends on no other.
    const transparent = needsClear || this.canvas !== this.blank ? palette.transparent : -1;
    const minCodeSize = Math.max(bitsFor(palette.words.length), 2);
    const part = cutRect(shown, rect, size.width);
    const wanted = cutRect(targets.wanted, rect, size.width);
    if (isExact) dropScatteredSkips(wanted, part, palette);
    const lzw = this.kernel.compress({
      ...rect,
      wanted,
      weights: cutRect(targets.weights, rect, size.width),
      shown: part,
      palette: palette.words,
      transparent,
      minCodeSize,
      codeCost: settings.codeCost,
      diffusion: settings.dither === 'diffusion' ? settings.ditherStrength : 0,
      beam: settings.beam,
    });
    pasteRect(shown, part, rect, size.width);
    this.advance({ source: frame.words, shown }, dispose, rect);

    this.lastPalette = palette;
    if (settings.palette !== 'local') this.globalPalette ??= palette;
    const isGlobal = this.globalPalette?.equals(palette);
    const block = {
      ...rect,
      dispose,
      storedDuration: frame.duration,
      palette: isGlobal ? undefined : palette.bytes,
      transparentIndex: transparent < 0 ? undefined : transparent,
    };
    return frameBytes(block, minCodeSize, lzw);
  }

  /** Sets the targets and chooses the palette. */
  private plan(
    frame: TimedFrame,
    coming: TimedFrame[],
    needsClear: boolean,
  ): { palette: GifPalette; isExact: boolean } {
    const { settings, targets, givenPalette, last, canvas } = this;
    const isFirst = !this.lastPalette;
    const need: PaletteNeed = {
      targets,
      below: settings.keepsOldColors ? canvas.shown : this.blank.shown,
      redraws: canvas !== last || !settings.keepsOldColors,
      needsClear,
      wantsSkip: settings.optimize && (!isFirst || coming.length > 0),
      global: this.globalPalette,
      last: this.lastPalette,
    };
    const own = frame.palette && frame.palette.length / 4 <= settings.colors ? frame.palette : undefined;
    const few = own ? undefined : this.fewColors(frame, need.below);

    if (own || few?.every((color) => givenPalette?.has(color) ?? true)) {
      targets.wanted.set(frame.words);
      targets.weights.fill(EXACT);
      const palette = own
        ? GifPalette.fromCaller(own, false)
        : (givenPalette ?? this.chooser.exact(need, few!, isFirst ? coming : []));
      return { palette, isExact: true };
    }
    const later = settings.optimize && settings.codeCost > 0 ? coming.map(({ words }) => words) : [];
    this.kernel.planTargets({ source: frame.words, last, canvas, coming: later, steady: settings.steady }, targets);
    return { palette: givenPalette ?? this.chooser.reduced(need), isExact: false };
  }

  /** The colours with which a frame can be drawn exactly, where it should be. */
  private fewColors({ words }: TimedFrame, below: Int32Array): number[] | undefined {
    const { colors, keepsFewColors, codeCost } = this.settings;
    if (!keepsFewColors) return undefined;
    // With loss turned off it is enough that what changed has few colours, as in any frame that came from a GIF.
    return (listColors(words, colors) ?? (codeCost === 0 ? listColors(words, colors, [0], below) : undefined))?.colors;
  }

  /** A copy of the canvas, clear wherever a pixel may not be skipped. */
  private usableCanvas(palette: GifPalette): Int32Array {
    const shown = this.canvas.shown.slice();
    if (this.settings.keepsOldColors && palette.transparent >= 0) return shown;
    for (let at = 0; at < shown.length; at++) if (!palette.has(shown[at])) shown[at] = 0;
    return shown;
  }

  /** Makes the targets reachable with a palette, and applies the dithers that the kernel does not. */
  private fitTargets(frame: TimedFrame, palette: GifPalette, shown: Int32Array): void {
    const { settings, targets, size } = this;
    const { wanted, weights } = targets;
    const redraws = this.canvas !== this.last || !settings.keepsOldColors || palette.transparent < 0;
    for (let at = 0; redraws && at < wanted.length; at++) {
      if (weights[at] !== EXACT || wanted[at] === shown[at] || palette.has(wanted[at])) continue;
      wanted[at] = frame.words[at];
      weights[at] = UNIT_WEIGHT * 2;
    }
    if (this.givenPalette && settings.keepsFewColors) {
      // A colour that the one palette has is always shown as itself, as it is in the frames that are kept exactly.
      for (let at = 0; at < wanted.length; at++) {
        if (!palette.has(frame.words[at])) continue;
        wanted[at] = frame.words[at];
        weights[at] = EXACT;
      }
    }
    if (settings.codeCost === 0) snapToPalette(targets, size, palette, settings);
    else if (settings.dither === 'ordered') addOrderedDither(targets, size, palette, settings.ditherStrength);
  }

  private place(frame: TimedFrame, next: TimedFrame | undefined, shown: Int32Array): { dispose: Dispose; rect: Rect } {
    const { width, height } = this.size;
    const whole = { x: 0, y: 0, width, height };
    if (!this.settings.optimize) return { dispose: next?.hasClear ? 'background' : 'none', rect: whole };
    // Decoders disagree about what lies round and under a first frame.
    const isFirst = !this.lastPalette;
    const rect = isFirst ? whole : changedRect(shown, this.targets.wanted, width);
    if (!next) return { dispose: 'none', rect };
    return chooseDisposal(
      { width, before: isFirst ? undefined : this.canvas.source, current: frame.words, next },
      rect,
    );
  }

  private advance(layer: Layer, dispose: Dispose, rect: Rect): void {
    this.last = layer;
    if (!this.settings.optimize || dispose === 'previous') return;
    this.canvas = layer;
    if (dispose === 'none') return;
    this.canvas = { source: layer.source.slice(), shown: layer.shown.slice() };
    for (const plane of [this.canvas.source, this.canvas.shown]) {
      eachRowOf(rect, this.size.width, (start, end) => plane.fill(0, start, end));
    }
  }
}
