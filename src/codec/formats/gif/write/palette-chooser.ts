import type { Targets } from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { ColorHistogram, listColors, packColor, unpackColor } from '../../../../pixels/quantize-histogram.ts';
import { choosePalette, paletteError } from '../../../../pixels/quantize-palette.ts';
import { ColorSampler, countExactColors, sampleOpenPixels } from './color-census.ts';
import { GifPalette } from './gif-palette.ts';
import type { GifSettings } from './settings.ts';
import type { SourceFrame } from './source-frame.ts';

/** An entry in a local table takes about as many bytes as this many codes. */
const CODES_PER_ENTRY = 2;
/** Each further colour makes strings rarer, which costs a code for about this many pixels. It has to earn that. */
const PIXELS_PER_EXTRA_CODE = 7000;
/** How much worse than a new palette one in use may be. */
const REUSE_MARGIN = 1.05;
/** The share of a palette that may go to keeping still areas as they are. */
const PINNED_SHARE = 0.875;
/** Fewer still pixels than this are mostly chance matches within motion, where a change goes unseen. */
const LARGE_STILL_SHARE = 0.3;
/** In a palette this small, every entry is worth more as a colour than as a way to skip pixels. */
const TINY_PALETTE = 8;

/** Beside more pixels than this, a local table is too small a cost to be worth a search for savings. */
const FEW_PIXELS = 16_384;

/** What a frame's palette is for. */
export interface PaletteNeed {
  targets: Targets;
  /** What skipped pixels show. */
  below: Int32Array;
  /** Whether still pixels may have to be drawn again. */
  redraws: boolean;
  /** Whether this frame or the next has clear pixels. */
  needsClear: boolean;
  /** Whether a transparent entry is of use in skipping pixels. */
  wantsSkip: boolean;
  global: GifPalette | undefined;
  last: GifPalette | undefined;
}

/** Chooses each frame's palette: one in use already where that serves, otherwise a new one. */
export class PaletteChooser {
  private readonly settings: GifSettings;
  private readonly histogram: ColorHistogram;

  constructor(settings: GifSettings) {
    this.settings = settings;
    this.histogram = new ColorHistogram(settings.histogramBits);
  }

  /** For a frame that has only the colours `all`. A new table takes in those of the frames to come, if they fit. */
  exact(
    { targets, below, needsClear, wantsSkip, global }: PaletteNeed,
    all: number[],
    coming: SourceFrame[],
  ): GifPalette {
    const { colors } = this.settings;
    if (global?.has(0) && all.every((color) => global.has(color))) return global;
    const drawn = listColors(targets.wanted, colors, [], below)!.colors;
    // Where there is no room for a clear entry, every colour of the frame is drawn, so none needs skipping.
    let list = (needsClear || wantsSkip) && drawn.length < colors ? [0, ...drawn] : drawn;
    if (global && list.every((color) => global.has(color))) return global;
    for (const { words } of coming) list = listColors(words, colors, list)?.colors ?? list;
    return new GifPalette(list);
  }

  /** For a frame whose colours must be reduced. */
  reduced({ targets, below, redraws, needsClear, wantsSkip, global, last }: PaletteNeed): GifPalette {
    const { histogram, settings } = this;
    const { colors, codeCost, rounds } = settings;
    const withClear = needsClear || (wantsSkip && colors > TINY_PALETTE);
    const room = colors - Number(withClear);
    histogram.clear();
    const open = sampleOpenPixels(targets, below, histogram, settings);

    // Still pixels that are drawn again would flicker without their colours, so those are pinned as far as there is room.
    const still = redraws ? countExactColors(targets, below) : [];
    const stillPixels = still.reduce((sum, { pixels }) => sum + pixels, 0);
    const stillShare = stillPixels / (stillPixels + open + 1);
    const pinnedCount = stillShare >= LARGE_STILL_SHARE ? room : room * stillShare + 2;
    const pinned = still.slice(0, Math.min(pinnedCount, room * PINNED_SHARE));
    for (const { color, pixels } of still.slice(pinned.length)) histogram.add(color, pixels);
    const points = histogram.points();
    const leastGain = codeCost * (0.5 + (open + stillPixels) / PIXELS_PER_EXTRA_CODE);
    const fresh = choosePalette(points, {
      colors: room,
      pinned: pinned.map(({ color }) => unpackColor(color)),
      rounds,
      leastGain,
    });

    const known = still.length > 0 || !settings.keepsOldColors ? [global, last] : open < FEW_PIXELS ? [global] : [];
    const candidates = [...new Set(known)]
      .filter((palette) => palette !== undefined)
      .filter((palette) => (!withClear || palette.has(0)) && still.every(({ color }) => palette.has(color)));
    if (candidates.length === 0) return toPalette(fresh, withClear);
    if (points.length === 0) return candidates[0];
    const costOf = (palette: number[][]) => paletteError(points, palette) + palette.length * leastGain;
    const margin = REUSE_MARGIN + (pinned.length < still.length ? stillShare : 0);
    const bar = costOf(fresh) * margin + fresh.length * CODES_PER_ENTRY * codeCost;
    return candidates.find((palette) => costOf(palette.opaqueColors) <= bar) ?? toPalette(fresh, withClear);
  }
}

/** One palette for some frames. Unless they are all, it has a clear entry for those after them. */
export function sharedPalette(
  frames: SourceFrame[],
  isAll: boolean,
  { colors, optimize, samples }: GifSettings,
): GifPalette {
  const needsClear = !isAll || frames.some((frame) => frame.hasClear);
  const wantsSkip = optimize && frames.length > 1;
  let exact: number[] | undefined = needsClear ? [0] : [];
  for (const { words } of frames) exact &&= listColors(words, colors, exact)?.colors;
  const hasOpaque = exact?.some((color) => color !== 0);
  if (exact && hasOpaque)
    return new GifPalette(wantsSkip && !needsClear && exact.length < colors ? [0, ...exact] : exact);
  if (exact) return new GifPalette([0, packColor([0, 0, 0])]);

  const histogram = new ColorHistogram(15);
  const sampler = new ColorSampler(frames[0].words.length / samples);
  for (const { words } of frames) {
    for (let at = 0; at < words.length; at++) {
      const pixels = sampler.take(words[at], words[at] === 0);
      if (pixels > 0) histogram.add(words[at], pixels);
    }
  }
  const withClear = needsClear || (wantsSkip && colors > TINY_PALETTE);
  return toPalette(choosePalette(histogram.points(), { colors: colors - Number(withClear), rounds: 4 }), withClear);
}

function toPalette(colors: number[][], withClear: boolean): GifPalette {
  const words = new Set(colors.map((color) => packColor(color.map(Math.round))));
  return new GifPalette(withClear ? [0, ...words] : [...words]);
}
