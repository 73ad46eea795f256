import {
  EXACT,
  squaredDistance,
  UNIT_WEIGHT,
  type Targets,
} from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { ColorIndex, type ColorHistogram } from '../../../../pixels/quantize-histogram.ts';
import type { GifSettings } from './settings.ts';

const CELLS = 4096;

/** Picks every nth pixel of each coarse cell of colours, so that a small detail in a rare colour is never missed. */
export class ColorSampler {
  private readonly step: number;
  /** Pixels that are left out count down too, in cells that never run out, which saves a branch for each. */
  private readonly countdowns = new Int32Array(CELLS * 2).fill(2 ** 31 - 1, CELLS);

  constructor(step: number) {
    this.step = Math.max(Math.floor(step), 1);
  }

  /** How many pixels this one stands for; mostly 0. */
  take(color: number, leftOut: boolean): number {
    const cell = ((color >> 4) & 0xf) | ((color >> 8) & 0xf0) | ((color >> 12) & 0xf00) | (+leftOut * CELLS);
    const left = --this.countdowns[cell];
    if (left > 0) return 0;
    this.countdowns[cell] = this.step;
    return left < 0 ? (this.step + 1) / 2 : this.step;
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
  const sampler = new ColorSampler(open / samples);
  for (let at = 0; at < weights.length; at++) {
    const pixels = sampler.take(wanted[at], weights[at] === EXACT);
    if (pixels === 0) continue;
    const likelihood = Math.min((squaredDistance(wanted[at], below[at]) + 1) / codeCost, 1);
    histogram.add(wanted[at], (pixels * likelihood * weights[at]) / UNIT_WEIGHT);
  }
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
