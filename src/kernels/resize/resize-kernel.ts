import type { Pixels } from '../../base/pixel-types.ts';

/** For each position along one side of the result, `count` weights for the source's pixels from `firsts` on. */
export interface Taps {
  count: number;
  firsts: Uint32Array;
  weights: Float32Array;
}

/** A picture, and how it fills a blank one of another size. Colours are weighted by their alpha. */
export interface Resampling {
  source: Pixels;
  result: Pixels;
  down: Taps;
  across: Taps;
}

export type Resample = (job: Resampling) => void;
