import { checkNames, type Names } from '../../base/options/check-names.ts';
import type { Pixels, Size } from '../../base/pixel-types.ts';
import { checkChoice } from '../../base/options/check-option.ts';
import { resample } from '../../kernels/resize/resample.ts';
import type { Taps } from '../../kernels/resize/resize-kernel.ts';
import { passPageOn, rescaled } from '../page-facts.ts';
import { checkPixels } from '../buffers/pixels.ts';
import { crop } from './crop.ts';
import { fitSize, placeInside } from './fit.ts';
import { createResult, wordsOf, type Edited, type Filter } from './result.ts';

/** The size to make. Give one side, and the other keeps the proportions. */
export interface ResizeOptions extends Partial<Size> {
  /** Default `'smooth'`. */
  filter?: Filter;
  /**
   * What to do when both sides are given and the picture has another shape. `'fill'`, the default, stretches it.
   * `'inside'` keeps all of it, so one side comes out shorter. `'cover'` keeps its middle and cuts off the rest. Each
   * enlarges a small picture.
   */
  fit?: 'fill' | 'inside' | 'cover';
}

const OPTIONS: Names<ResizeOptions> = { width: true, height: true, filter: true, fit: true };

/**
 * Scales a picture. Colours are weighted by their alpha, so transparent edges get no dark fringe. The `'smooth'` filter
 * is Catmull-Rom.
 */
export function resize<Input extends Pixels>(pixels: Input, options: ResizeOptions): Edited<Input> {
  checkPixels(pixels);
  const box = fitSize(pixels, options);
  // Anything with a width and a height may serve as the size, with all its other fields.
  const hasBothSides = options.width !== undefined && options.height !== undefined;
  if (!hasBothSides) checkNames('the options of resize', options, OPTIONS);
  const { filter = 'smooth', fit } = options;
  checkChoice('filter', filter, ['nearest', 'smooth']);
  checkChoice('fit', fit, ['fill', 'inside', 'cover']);
  if (hasBothSides && fit === 'inside') return scale(pixels, placeInside(pixels, box), filter);
  const kept: Pixels = hasBothSides && fit === 'cover' ? crop(pixels, placeInside(box, pixels)) : pixels;
  return scale(kept, box, filter) as Edited<Input>;
}

function scale<Input extends Pixels>(pixels: Input, size: Size, filter: Filter): Edited<Input> {
  const result = createResult(pixels, size);
  if (filter === 'nearest' || (result.width === pixels.width && result.height === pixels.height)) {
    pickNearest(pixels, result);
  } else {
    // Rows are mixed at the source's width, so narrow a picture first if it also grows taller.
    const narrowFirst = result.width < pixels.width && result.height > pixels.height;
    convolve(narrowFirst ? resize(pixels, { width: result.width, height: pixels.height }) : pixels, result);
  }
  passPageOn(pixels, result, (resolution) => rescaled(resolution, pixels, result));
  return result;
}

function pickNearest(source: Pixels, result: Pixels): void {
  const from = wordsOf(source);
  const to = wordsOf(result);
  const { width, height } = result;
  const columns = new Uint32Array(width).map((_, x) => ((x + 0.5) * source.width) / width);
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * source.height) / height) * source.width;
    for (let x = 0; x < width; x++) to[at++] = from[row + columns[x]];
  }
}

function catmullRom(distance: number): number {
  if (distance < 1) return (1.5 * distance - 2.5) * distance * distance + 1;
  return distance < 2 ? ((2.5 - 0.5 * distance) * distance - 4) * distance + 2 : 0;
}

function planTaps(from: number, to: number): Taps {
  // Shrinking widens the filter, so that every source pixel counts.
  const spread = Math.max(from / to, 1);
  const count = Math.min(Math.ceil(spread * 4), from);
  const firsts = new Uint32Array(to);
  const weights = new Float32Array(to * count);
  for (let position = 0; position < to; position++) {
    const centre = ((position + 0.5) * from) / to - 0.5;
    const first = Math.min(Math.max(Math.floor(centre - spread * 2) + 1, 0), from - count);
    const start = position * count;
    let sum = 0;
    for (let tap = 0; tap < count; tap++) {
      sum += weights[start + tap] = catmullRom(Math.abs(first + tap - centre) / spread);
    }
    for (let tap = 0; tap < count; tap++) weights[start + tap] /= sum;
    firsts[position] = first;
  }
  return { count, firsts, weights };
}

function convolve(source: Pixels, result: Pixels): void {
  const down = planTaps(source.height, result.height);
  const across = planTaps(source.width, result.width);
  resample({ source, result, down, across });
}
