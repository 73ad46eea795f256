import type { Rect, Size } from '../../../../base/pixel-types.ts';
import {
  EXACT,
  STEADY_WEIGHT,
  UNIT_WEIGHT,
  type Layer,
  type Targets,
} from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { FlatColors } from '../../../../pixels/palette/flat-colors.ts';
import { bitsFor } from '../blocks/block-bytes.ts';
import { darknessWeight } from './attention.ts';
import { compressInBands } from './bands.ts';
import { cutRect, pasteRect } from './rect-rows.ts';
import { addOrderedDither, chooseLean, snapToPalette } from './dither-targets.ts';
import type { GifPalette } from './gif-palette.ts';
import { keepExactly } from './keep-exactly.ts';
import { paletteFor } from './palette-chooser.ts';
import { weighSettings, type GifSettings } from './settings.ts';
import type { QueuedFrame } from './source-frame.ts';
import type { StoredImage } from './stored-image.ts';
import type { Compressors } from './tasks.ts';

/** A frame, and all round it that bears on how it is drawn. */
export interface Situation {
  frame: QueuedFrame;
  coming: QueuedFrame[];
  last: Layer;
  /** What the last frame's disposal left. */
  canvas: Layer;
  /** Whether this frame or the next has clear pixels. */
  needsClear: boolean;
  /** The palette that the frame is to use, if it has no choice. */
  given: GifPalette | undefined;
  global: GifPalette | undefined;
  lastPalette: GifPalette | undefined;
}

/** How a frame will be drawn. `shown` is a copy of the canvas, clear wherever a pixel may not be skipped. */
export interface ReducedPlan {
  palette: GifPalette;
  wanted: Int32Array;
  shown: Int32Array;
  codeCost: number;
}

/** Stores frames whose colours must be reduced, trading error against bytes. */
export class ReducedImager {
  private readonly size: Size;
  private readonly settings: GifSettings;
  private readonly compressors: Compressors;
  private readonly targets: Targets;
  private readonly blank: Int32Array;

  constructor(size: Size, settings: GifSettings, compressors: Compressors, blank: Int32Array) {
    this.size = size;
    this.settings = settings;
    this.compressors = compressors;
    this.targets = { wanted: new Int32Array(blank.length), weights: new Uint8Array(blank.length) };
    this.blank = blank;
  }

  /** Sets the targets and chooses the palette. */
  plan(situation: Situation): ReducedPlan {
    const { frame, last, canvas, given, lastPalette } = situation;
    const { targets } = this;
    const settings = weighSettings(this.settings, frame.weight, darknessWeight(frame.words));
    const coming = settings.codeCost > 0 ? situation.coming : [];
    this.compressors.kernel.planTargets(
      {
        source: frame.words,
        last,
        canvas,
        coming: coming.map(({ words }) => words),
        steadyWeights: coming.map(({ weight }) => Math.round((STEADY_WEIGHT * weight) / frame.weight)),
        settledWeight: settings.settledWeight,
        steady: settings.steady,
      },
      targets,
    );

    const need = {
      targets,
      flats: new FlatColors().add(frame.words, this.size.width),
      keepFlats: (colors: number[]) => keepExactly(targets, frame.words, colors),
      below: settings.keepsOldColors ? canvas.shown : this.blank,
      redraws: canvas !== last || !settings.keepsOldColors,
      needsClear: situation.needsClear,
      wantsSkip: settings.optimize && (lastPalette !== undefined || situation.coming.length > 0),
      global: situation.global,
      last: lastPalette,
    };
    const palette = given ?? paletteFor(need, settings);
    const shown = this.usableCanvas(canvas, palette);
    if (need.redraws || palette.transparent < 0) this.reopenUnreachable(frame.words, palette, shown);
    if (given) {
      // A colour that the one palette has is shown as itself, as it is in the frames that are kept exactly.
      const colors = settings.keepsFewColors ? given.colors : need.flats.choose(Infinity);
      need.keepFlats(colors.filter((color) => color !== 0 && given.has(color)));
    }
    // The kernel applies the other dithers.
    if (settings.codeCost === 0) snapToPalette(targets, this.size, palette, settings);
    else if (settings.dither === 'ordered') addOrderedDither(targets, this.size, palette, settings.ditherStrength);
    return { palette, wanted: targets.wanted, shown, codeCost: settings.codeCost };
  }

  /** Compresses a rectangle of the frame last planned, and draws it into the plan's `shown`. */
  async store({ palette, shown, codeCost }: ReducedPlan, rect: Rect, maySkip: boolean): Promise<StoredImage> {
    const { settings, targets, size } = this;
    const transparent = maySkip ? palette.transparent : -1;
    const minCodeSize = Math.max(bitsFor(palette.words.length), 2);
    const part = cutRect(shown, rect, size.width);
    const aims = {
      wanted: cutRect(targets.wanted, rect, size.width),
      weights: cutRect(targets.weights, rect, size.width),
    };
    const lzw = await compressInBands(this.compressors, {
      ...rect,
      ...aims,
      shown: part,
      palette: palette.words,
      transparent,
      minCodeSize,
      codeCost,
      diffusion: settings.dither === 'diffusion' ? settings.ditherStrength : 0,
      lean: Math.min(chooseLean(aims, palette, codeCost), settings.mostLean),
      beam: settings.beam,
    });
    pasteRect(shown, part, rect, size.width);
    return { palette, transparent, minCodeSize, lzw };
  }

  private usableCanvas(canvas: Layer, palette: GifPalette): Int32Array {
    const shown = canvas.shown.slice();
    if (this.settings.keepsOldColors && palette.transparent >= 0) return shown;
    for (let at = 0; at < shown.length; at++) if (!palette.has(shown[at])) shown[at] = 0;
    return shown;
  }

  /** Lets go of the still pixels that can be neither skipped nor drawn as they were. */
  private reopenUnreachable(source: Int32Array, palette: GifPalette, shown: Int32Array): void {
    const { wanted, weights } = this.targets;
    for (let at = 0; at < wanted.length; at++) {
      if (weights[at] !== EXACT || wanted[at] === shown[at] || palette.has(wanted[at])) continue;
      wanted[at] = source[at];
      weights[at] = UNIT_WEIGHT * 2;
    }
  }
}
