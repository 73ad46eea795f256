import type { EncodeFormat, EncodeOptions } from '../../parts/writing/encode-options.ts';
import type { HintedOptions } from '../../parts/writing/format-writer.ts';
import { countKept, thinFrames, type Timing } from './thin-frames.ts';

/** One way to write the file. Each rung of a ladder gives up a little more than the one before. */
export interface Rung {
  /** In place of the caller's. */
  options: Partial<HintedOptions>;
  /** What the colours are rounded to multiples of. */
  rounding?: number;
  timing?: Timing;
  /** The logarithm of how many times smaller than on the first rung a typical file is. */
  saving: number;
  /** The work of encoding it, where a plain encode is 1. */
  cost: number;
}

/** What the first pass showed of the frames. */
export interface Material {
  durations: readonly number[];
  /** About the most colours in a frame; Infinity if that is over 256. */
  colors: number;
  /** About the most that fill large flat areas in a frame. */
  flatColors: number;
}

/** That of every lossy writer. */
const DEFAULT_QUALITY = 0.8;
/** Below this many colours, a picture loses more than it does by a lower frame rate. */
const FEWEST_GOOD_COLORS = 32;
const FEWEST_COLORS = 16;
/** The frame rate falls no lower than one a second. */
const LONGEST_INTERVAL = 1000;

/** Savings as measured on footage and drawings, against the default quality. They need only guide the first guess. */
const QUALITIES = [0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 1];
const SAVINGS: Partial<Record<EncodeFormat, number[]>> = {
  gif: [1, 0.97, 0.94, 0.87, 0.7, 0.45, 0, -0.35, -0.6, -0.9],
  webp: [2, 1.5, 1.3, 1.07, 0.7, 0.4, 0, -0.5, -0.9, -1.3],
  jpeg: [2.85, 2.3, 1.85, 1.35, 0.85, 0.55, 0, -0.55, -0.95, -1.8],
  jp2: [2.85, 2.3, 1.85, 1.35, 0.85, 0.55, 0, -0.55, -0.95, -1.8],
};
/** Encoders work faster as they keep less. */
const COSTS: Partial<Record<EncodeFormat, number>> = { gif: 0.8, webp: 0.85, jpeg: 0.6 };
/** Reducing colours is slower than storing few exactly, even with the narrow search. */
const COST_BESIDE_EXACT = 1.2;

/**
 * From the caller's own options down to the smallest file: quality first, then colours, then the frame rate.
 * Only when that is used up do the colours go on to where they spoil the picture.
 */
export function buildLadder(options: EncodeOptions, material: Material): Rung[] {
  const ladder: Rung[] = [{ options: {}, saving: 0, cost: 1 }];
  for (const stage of [lowerQuality, roundPngColors, lowerColors, lowerFrameRate, spoilColors]) {
    ladder.push(...stage(ladder.at(-1)!, options, material));
  }
  return ladder;
}

function* lowerQuality(_top: Rung, options: EncodeOptions, { colors }: Material): Generator<Rung> {
  const { format, lossless, nearLossless, alphaQuality = 1 } = options;
  const savings = SAVINGS[format];
  const isLossless = lossless && format !== 'jpeg';
  const isNearLossless = nearLossless !== undefined && format === 'webp';
  if (!savings || isLossless || isNearLossless) return;
  const startsExact = format === 'gif' && colors <= 256 && options.quality === undefined;
  const start = startsExact ? 0.92 : (options.quality ?? DEFAULT_QUALITY);
  for (let percent = Math.round(start * 100) - 1; percent >= 0; percent--) {
    const quality = percent / 100;
    yield {
      options: {
        quality,
        speed: startsExact ? 'fast' : options.speed,
        // In a sticker, the alpha channel would soon be most of the file.
        alphaQuality: Math.min(alphaQuality, Math.sqrt(quality / start)),
      },
      saving: savingAt(savings, quality) - savingAt(savings, start),
      cost: startsExact ? COST_BESIDE_EXACT : (COSTS[format] ?? 1),
    };
  }
}

function savingAt(savings: number[], quality: number): number {
  const upper = Math.max(
    QUALITIES.findIndex((known) => known >= quality),
    1,
  );
  const share = (quality - QUALITIES[upper - 1]) / (QUALITIES[upper] - QUALITIES[upper - 1]);
  return savings[upper - 1] + (savings[upper] - savings[upper - 1]) * share;
}

/** PNG has no quality of its own, and a palette at once would take it to a third of its size. */
function* roundPngColors(top: Rung, options: EncodeOptions, { colors }: Material): Generator<Rung> {
  const isIndexed = colors <= 256 || options.colors !== undefined || options.palette !== undefined;
  if (options.format !== 'png' || options.lossless || isIndexed) return;
  for (const rounding of [2, 3, 4, 5, 6, 8]) yield { ...top, rounding, saving: Math.log2(rounding) * 0.3 };
}

/** Flat areas stay exact in a palette of twice their number. */
function lowerColors(top: Rung, options: EncodeOptions, material: Material): Generator<Rung> {
  // A PNG gains most by having a palette at all.
  const fewest = Math.min(
    Math.max(material.flatColors * 2 + 1, FEWEST_GOOD_COLORS),
    options.format === 'png' ? 256 : Infinity,
  );
  return colorRungs(top, options, Math.min(options.colors ?? 256, material.colors), fewest);
}

function spoilColors(top: Rung, options: EncodeOptions, material: Material): Generator<Rung> {
  return colorRungs(
    top,
    options,
    Math.min((top.options.colors ?? options.colors ?? 257) - 1, material.colors),
    FEWEST_COLORS,
  );
}

function* colorRungs(top: Rung, options: EncodeOptions, start: number, fewest: number): Generator<Rung> {
  const { format, palette, dither = 'none' } = options;
  if ((format !== 'gif' && format !== 'png') || typeof palette === 'object') return;
  if (format === 'png' && options.lossless) return;
  // A GIF of low quality uses few of its colours as it is.
  const [first, slope] = format === 'gif' ? [Math.min(start - 1, 128), 0.2] : [start, 0.35];
  const base = top.saving + (top.rounding ? 0.3 : 0.02);
  const hints = { limitsTablesOnly: options.colors === undefined };
  for (let colors = first; colors >= fewest; colors = Math.floor(colors * 0.91)) {
    const saving = base + Math.log(first / colors) * slope;
    yield { options: { ...top.options, colors, dither, hints }, saving, timing: top.timing, cost: top.cost };
  }
}

function* lowerFrameRate(top: Rung, { format }: EncodeOptions, { durations }: Material): Generator<Rung> {
  if (!['gif', 'png', 'webp'].includes(format)) return;
  const usual = Math.max([...durations].sort((a, b) => a - b)[durations.length >> 1], 1);
  let fewest = durations.length;
  for (let interval = usual; interval < LONGEST_INTERVAL;) {
    interval = Math.min(interval * 2 ** (1 / 12), LONGEST_INTERVAL);
    const timing = thinFrames(durations, interval);
    const count = countKept(timing);
    // One frame would be no animation.
    if (count >= fewest || count < 2) continue;
    fewest = count;
    const share = count / durations.length;
    // The frames that stay differ more from one another, so each takes more bytes.
    yield { ...top, timing, saving: top.saving - Math.log(share) * 0.8, cost: top.cost * share };
  }
}
