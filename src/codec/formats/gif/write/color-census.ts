import {
  EXACT,
  squaredDistance,
  UNIT_WEIGHT,
  type Targets,
} from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { ColorIndex, type ColorHistogram } from '../../../../pixels/palette/histogram.ts';
import type { GifSettings } from './settings.ts';

const CELLS = 4096;
/** Still pixels are passed quickly at the start of each stretch of this many. */
const STRETCH = 128;
/** Texture hides an error that a slow gradient shows, so the colours of those count for more. */
const SMOOTH_WEIGHT = 3;

/** Picks every nth pixel of each coarse cell of colours, so that a small detail in a rare colour is never missed. */
export class ColorSampler {
  private readonly step: number;
  /** Pixels that are left out count down too, in cells that never run out, which saves a branch for each. */
  private readonly countdowns = new Int32Array(CELLS * 2).fill(2 ** 31 - 1, CELLS);

  constructor(step: number) {
    this.step = Math.max(Math.floor(step), 1);
  }

  /** Visits each pick, with the pixels that it stands for. Exact pixels are left out, or without weights, clear ones. */
  pick(words: Int32Array, weights: Uint8Array | undefined, visit: (at: number, pixels: number) => void): void {
    const { countdowns, step } = this;
    for (let start = 0; start < words.length; start += STRETCH) {
      const end = Math.min(start + STRETCH, words.length);
      let at = start;
      while (at < end && weights?.[at] === EXACT) at++;
      for (; at < end; at++) {
        const color = words[at];
        const isLeftOut = weights ? weights[at] === EXACT : color === 0;
        const cell = ((color >> 4) & 0xf) | ((color >> 8) & 0xf0) | ((color >> 12) & 0xf00) | (+isLeftOut * CELLS);
        const left = --countdowns[cell];
        if (left > 0) continue;
        countdowns[cell] = step;
        visit(at, left < 0 ? (step + 1) / 2 : step);
      }
    }
  }

  /** Adds a sample of the pixels that are not clear to a histogram. */
  addPicture(words: Int32Array, histogram: ColorHistogram, weight: number): void {
    this.pick(words, undefined, (at, pixels) => histogram.add(words[at], pixels * weight));
  }
}

/**
 * Adds the pixels that need not be exact to a histogram, and returns about how many there are. One that is close to
 * what lies below counts for less, as it may well be skipped.
 */
export function sampleOpenPixels(
  { wanted, weights }: Targets,
  below: Int32Array,
  histogram: ColorHistogram,
  { samples, codeCost }: GifSettings,
): number {
  const probe = 61;
  let open = 0;
  for (let at = 0; at < weights.length; at += probe) if (weights[at] !== EXACT) open += probe;
  new ColorSampler(open / samples).pick(wanted, weights, (at, pixels) => {
    const likelihood = Math.min((squaredDistance(wanted[at], below[at]) + 1) / codeCost, 1);
    const plainness = wanted[at] === wanted[at + 1] ? SMOOTH_WEIGHT : 1;
    histogram.add(wanted[at], (pixels * likelihood * plainness * weights[at]) / UNIT_WEIGHT);
  });
  return open;
}

/** The colours that must be drawn exactly, the most used first. Past 256 of them, the rest are left out. */
export function countExactColors({ wanted, weights }: Targets, below: Int32Array): { color: number; pixels: number }[] {
  const index = new ColorIndex();
  const counts = new Uint32Array(256);
  for (let at = 0; at < wanted.length; at++) {
    if (weights[at] !== EXACT || wanted[at] === below[at]) continue;
    const number = index.add(wanted[at]);
    if (number >= 0) counts[number]++;
  }
  return index.colors.map((color, number) => ({ color, pixels: counts[number] })).sort((a, b) => b.pixels - a.pixels);
}
