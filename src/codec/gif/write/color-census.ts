import { EXACT, squaredDistance, UNIT_WEIGHT, type Targets } from '../../../kernels/gif-encoder-kernel.ts';
import { ColorIndex, type ColorHistogram } from '../../../pixels/quantize-histogram.ts';

/** Picks every nth pixel of each coarse cell of colours, so that a small detail in a rare colour is never missed. */
export class ColorSampler {
  private readonly step: number;
  private readonly countdowns = new Int32Array(4096);

  constructor(step: number) {
    this.step = Math.max(Math.floor(step), 1);
  }

  /** How many pixels this one stands for; mostly 0. */
  take(color: number): number {
    const cell = ((color >> 4) & 0xf) | ((color >> 8) & 0xf0) | ((color >> 12) & 0xf00);
    const left = --this.countdowns[cell];
    if (left > 0) return 0;
    this.countdowns[cell] = this.step;
    return left < 0 ? (this.step + 1) / 2 : this.step;
  }
}

/**
 * Adds the open pixels to a histogram. One that is within `sureChange` of what lies below counts for less, as it may
 * well be skipped.
 */
export function sampleOpenPixels(
  { wanted, weights }: Targets,
  below: Int32Array,
  histogram: ColorHistogram,
  samples: number,
  sureChange: number,
): void {
  const probe = 61;
  let open = 0;
  for (let at = 0; at < weights.length; at += probe) if (weights[at] !== EXACT) open += probe;
  const sampler = new ColorSampler(open / samples);
  for (let at = 0; at < weights.length; at++) {
    if (weights[at] === EXACT) continue;
    const pixels = sampler.take(wanted[at]);
    if (pixels === 0) continue;
    const likelihood = Math.min((squaredDistance(wanted[at], below[at]) + 1) / sureChange, 1);
    histogram.add(wanted[at], (pixels * likelihood * weights[at]) / UNIT_WEIGHT);
  }
}

/** The colours that must be drawn exactly, the most used first. Past 256 of them, the rest are left out. */
export function listExactColors({ wanted, weights }: Targets, below: Int32Array): number[] {
  const index = new ColorIndex();
  const counts = new Uint32Array(256);
  for (let at = 0; at < wanted.length; at++) {
    if (weights[at] !== EXACT || wanted[at] === below[at]) continue;
    const number = index.add(wanted[at]);
    if (number >= 0) counts[number]++;
  }
  return [...index.colors.keys()].sort((a, b) => counts[b] - counts[a]).map((number) => index.colors[number]);
}
