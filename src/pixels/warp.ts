import { checkChoice } from './check-option.ts';
import type { Pixels } from './pixels.ts';
import type { Projection } from './projections.ts';
import { coverageOf, SLACK, type Quad } from './quad.ts';
import type { Rect } from './rect.ts';
import { createResult, resolveColor, type Color, type Edited, type Filter } from './result.ts';

/** How `rotate`, `transform` and `distort` make their result. */
export interface WarpOptions {
  /** Keep the source's size and cut off the rest. Otherwise the result is fitted round the moved picture. */
  crop?: boolean;
  /** The colour of the pixels that the picture does not cover. Default clear. */
  background?: Color;
  /** Default `'smooth'`. */
  filter?: Filter;
}

/** The most samples along each side of a pixel, where the picture shrinks. */
const MAX_SAMPLES = 16;

/** Checks the options, and fills in their defaults. */
export function resolveWarp(options: WarpOptions): Required<WarpOptions> & { background: Required<Color> } {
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
  const { data } = result;
  const coverageAt = coverageOf(quad);
  const sampler = new Sampler(pixels, projection);
  for (let row = 0, to = 0; row < view.height; row++) {
    for (let column = 0; column < view.width; column++, to += 4) {
      const x = view.x + column + 0.5;
      const y = view.y + row + 0.5;
      const coverage = filter === 'smooth' ? coverageAt(x, y) : Math.round(coverageAt(x, y));
      if (coverage < SLACK) {
        for (let channel = 0; channel < 4; channel++) data[to + channel] = background[channel];
        continue;
      }
      const nearest = sampler.locate(x, y);
      for (let channel = 0; channel < 4; channel++) data[to + channel] = pixels.data[nearest + channel];
      if (filter === 'nearest') continue;

      const sum = sampler.average(x, y);
      const behind = background[3] * (1 - coverage);
      const alpha = sum[3] * coverage + behind;
      data[to + 3] = alpha;
      if (alpha <= 0.5) continue;
      for (let channel = 0; channel < 3; channel++) {
        data[to + channel] = (sum[channel] * coverage + background[channel] * behind) / alpha;
      }
    }
  }
  return result;
}

/** Reads the source under pixels of the result. */
class Sampler {
  private readonly source: Pixels;
  private readonly projection: Projection;
  private readonly centre = new Float64Array(2);
  private readonly side = new Float64Array(2);
  private readonly sum = new Float64Array(4);

  constructor(source: Pixels, projection: Projection) {
    this.source = source;
    this.projection = projection;
  }

  /** Moves to the pixel centred on (x, y), and gives the offset of the source pixel under it. */
  locate(x: number, y: number): number {
    const { centre } = this;
    const { width, height } = this.source;
    this.projection.back(x, y, centre);
    const column = Math.floor(clamp(centre[0] * width + SLACK, width - 1));
    const row = Math.floor(clamp(centre[1] * height + SLACK, height - 1));
    return (row * width + column) * 4;
  }

  /** The mean premultiplied colour under the located pixel. One sample would shimmer where the picture shrinks. */
  average(x: number, y: number): Float64Array {
    const { centre, side, sum } = this;
    const { width, height } = this.source;
    this.projection.back(x + 0.5, y, side);
    const acrossX = (side[0] - centre[0]) * width * 2;
    const acrossY = (side[1] - centre[1]) * height * 2;
    this.projection.back(x, y + 0.5, side);
    const downX = (side[0] - centre[0]) * width * 2;
    const downY = (side[1] - centre[1]) * height * 2;
    const columns = countSamples(acrossX, acrossY);
    const rows = countSamples(downX, downY);

    sum[0] = sum[1] = sum[2] = sum[3] = 0;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const across = (column + 0.5) / columns - 0.5;
        const down = (row + 0.5) / rows - 0.5;
        this.addBilinear(
          centre[0] * width + across * acrossX + down * downX,
          centre[1] * height + across * acrossY + down * downY,
          1 / (columns * rows),
        );
      }
    }
    return sum;
  }

  private addBilinear(x: number, y: number, weight: number): void {
    const { width, height } = this.source;
    x = clamp(x - 0.5, width - 1);
    y = clamp(y - 0.5, height - 1);
    const right = x - Math.floor(x);
    const below = y - Math.floor(y);
    const at = (Math.floor(y) * width + Math.floor(x)) * 4;
    this.addPixel(at, weight * (1 - right) * (1 - below));
    if (right > 0) this.addPixel(at + 4, weight * right * (1 - below));
    if (below > 0) this.addPixel(at + width * 4, weight * (1 - right) * below);
    if (right > 0 && below > 0) this.addPixel(at + width * 4 + 4, weight * right * below);
  }

  private addPixel(at: number, weight: number): void {
    const { sum } = this;
    const { data } = this.source;
    const alpha = data[at + 3] * weight;
    sum[0] += data[at] * alpha;
    sum[1] += data[at + 1] * alpha;
    sum[2] += data[at + 2] * alpha;
    sum[3] += alpha;
  }
}

/** How many samples a step of that many source pixels needs. */
function countSamples(x: number, y: number): number {
  return Math.ceil(clamp(Math.sqrt(x * x + y * y) - 1.25, MAX_SAMPLES - 1)) + 1;
}

/** Also turns NaN, which a projection may give just outside its quad, into 0. */
function clamp(value: number, max: number): number {
  return value > 0 ? Math.min(value, max) : 0;
}
