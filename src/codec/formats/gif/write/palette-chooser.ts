import type { Targets } from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import type { FlatColors } from '../../../../pixels/palette/flat-colors.ts';
import { ColorHistogram, unpackColor } from '../../../../pixels/palette/histogram.ts';
import { choosePalette, paletteError } from '../../../../pixels/palette/choose-palette.ts';
import { countExactColors, sampleOpenPixels } from './color-census.ts';
import { GifPalette } from './gif-palette.ts';
import { TINY_PALETTE, type GifSettings } from './settings.ts';

/** An entry in a local table takes about as many bytes as this many codes. */
const CODES_PER_ENTRY = 2;
/** Each further colour makes strings rarer, which costs a code for about this many pixels. It has to earn that. */
const PIXELS_PER_EXTRA_CODE = 12_000;
/** How much worse than a new palette one in use may be. */
const REUSE_MARGIN = 1.05;
/** The share of a palette that may go to keeping still areas as they are. */
const PINNED_SHARE = 0.875;
/** Fewer still pixels than this are mostly chance matches within motion, where a change goes unseen. */
const LARGE_STILL_SHARE = 0.3;

/** Beside more pixels than this, a local table is too small a cost to be worth a search for savings. */
const FEW_PIXELS = 16_384;

/** What a frame's palette is for. */
export interface PaletteNeed {
  targets: Targets;
  flats: FlatColors;
  /** Makes the targets of these colours exact. */
  keepFlats: (colors: number[]) => void;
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

/** Chooses a frame's palette: one in use already where that serves, otherwise a new one. */
export function paletteFor(need: PaletteNeed, settings: GifSettings): GifPalette {
  const { targets, below, redraws, needsClear, wantsSkip, global, last } = need;
  const { colors, codeCost, rounds } = settings;
  const withClear = needsClear || (wantsSkip && colors > TINY_PALETTE);
  const room = colors - Number(withClear);
  const flats = need.flats.choose(room);
  need.keepFlats(flats);
  const histogram = new ColorHistogram(settings.histogramBits);
  const open = sampleOpenPixels(targets, below, histogram, settings);

  // Still pixels that are drawn again would flicker without their colours, so those are pinned as far as there is room.
  const still = redraws ? countExactColors(targets, below).filter(({ color }) => !flats.includes(color)) : [];
  const stillPixels = still.reduce((sum, { pixels }) => sum + pixels, 0);
  const stillShare = stillPixels / (stillPixels + open + 1);
  const pinnedCount = stillShare >= LARGE_STILL_SHARE ? room : room * stillShare + 2;
  const pinned = still.slice(0, Math.min(pinnedCount, (room - flats.length) * PINNED_SHARE));
  for (const { color, pixels } of still.slice(pinned.length)) histogram.add(color, pixels);
  const points = histogram.points();
  const leastGain = codeCost * (0.5 + (open + stillPixels) / PIXELS_PER_EXTRA_CODE);
  const fresh = choosePalette(points, {
    colors: room,
    pinned: [...flats, ...pinned.map(({ color }) => color)].map(unpackColor),
    rounds,
    leastGain,
  });

  const known = still.length > 0 || !settings.keepsOldColors ? [global, last] : open < FEW_PIXELS ? [global] : [];
  const candidates = [...new Set(known)]
    .filter((palette) => palette !== undefined)
    .filter((palette) => (!withClear || palette.has(0)) && flats.every((color) => palette.has(color)))
    .filter((palette) => still.every(({ color }) => palette.has(color)));
  if (candidates.length === 0) return GifPalette.fromChosen(fresh, withClear);
  if (points.length === 0) return candidates[0];
  const costOf = (palette: number[][]) => paletteError(points, palette) + palette.length * leastGain;
  const margin = REUSE_MARGIN + (pinned.length < still.length ? stillShare : 0);
  const bar = costOf(fresh) * margin + fresh.length * CODES_PER_ENTRY * codeCost;
  return candidates.find((palette) => costOf(palette.opaqueColors) <= bar) ?? GifPalette.fromChosen(fresh, withClear);
}
