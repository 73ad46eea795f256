import { checkNames, type Names } from '../../base/options/check-names.ts';
import type { Pixels, Rect } from '../../base/pixel-types.ts';
import { checkChoice } from '../../base/options/check-option.ts';
import type { Projection } from './projections.ts';
import { Coverage, SLACK, type Quad } from './quad.ts';
import {
  createResult,
  resolveColor,
  toWord,
  wordsOf,
  type Color,
  type Edited,
  type Filter,
} from '../geometry/result.ts';
import { Sampler } from './sampler.ts';

/** How `rotate`, `transform` and `distort` make their result. */
export interface WarpOptions {
  /** Keep the source's size and cut off the rest. Otherwise the result is fitted round the moved picture. */
  crop?: boolean;
  /** The colour of the pixels that the picture does not cover. Default clear. */
  background?: Color;
  /** Default `'smooth'`. */
  filter?: Filter;
}

/** One object may serve `distort` and the other warps. */
const OPTIONS: Names<WarpOptions & { mode: unknown }> = { crop: true, background: true, filter: true, mode: true };

/** The scale changes slowly along a row, so it is measured only every so many pixels. */
const MEASURE_EVERY = 8;

/** Checks the options, and fills in their defaults. */
export function resolveWarp(options: WarpOptions): Required<WarpOptions> & { background: Required<Color> } {
  checkNames('the options of a warp', options, OPTIONS);
  const { crop = false, background = [0, 0, 0, 0], filter = 'smooth' } = options;
  checkChoice('filter', filter, ['nearest', 'smooth']);
  return { crop, background: resolveColor('background', background), filter };
}

/** Draws a picture onto a convex quad, and gives the part of the plane within `view`. */
export function warp<Input extends Pixels>(
  pixels: Input,
  quad: Quad,
  projection: Projection,
  view: Rect,
  options: WarpOptions,
): Edited<Input> {
  const { background, filter } = resolveWarp(options);
  const result = createResult(pixels, view);
  const to = wordsOf(result).fill(toWord(background));
  const sampler = new Sampler(pixels, projection);
  const job = { from: wordsOf(pixels), to, data: result.data, view, coverage: new Coverage(quad), sampler };
  // An engine optimises a function that is called often much sooner than one long loop.
  for (let row = 0; row < view.height; row++) warpRow(job, row, background, filter === 'smooth');
  return result;
}

/** The source as words, the result as words and as bytes, and how one lies on the other. */
interface WarpJob {
  from: Uint32Array;
  to: Uint32Array;
  data: Uint8ClampedArray;
  view: Rect;
  coverage: Coverage;
  sampler: Sampler;
}

function warpRow(job: WarpJob, row: number, background: Required<Color>, isSmooth: boolean): void {
  const { from, to, data, view, coverage, sampler } = job;
  const y = view.y + row + 0.5;
  const least = isSmooth ? SLACK : 0.5;
  for (let column = 0, at = row * view.width, covered = 0; column < view.width; column++, at++) {
    const x = view.x + column + 0.5;
    const share = coverage.at(x, y);
    if (share < least) continue;
    to[at] = from[sampler.locate(x, y)];
    if (!isSmooth) continue;

    if (covered++ % MEASURE_EVERY === 0) sampler.measure(x, y);
    const sum = sampler.average();
    const behind = background[3] * (1 - share);
    const alpha = sum[3] * share + behind;
    data[at * 4 + 3] = alpha;
    if (alpha <= 0.5) continue;
    data[at * 4] = (sum[0] * share + background[0] * behind) / alpha;
    data[at * 4 + 1] = (sum[1] * share + background[1] * behind) / alpha;
    data[at * 4 + 2] = (sum[2] * share + background[2] * behind) / alpha;
  }
}
