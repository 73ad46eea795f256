import type { Pixels } from '../../base/pixel-types.ts';
import type { Projection } from './projections.ts';
import { SLACK } from './quad.ts';

/** The most samples along each side of a pixel, where the picture shrinks. */
const MAX_SAMPLES = 16;

/** Reads the source under the pixels of a warp's result. */
export class Sampler {
  // Fields are only declared, so that each is written once: a second write makes V8 discard its optimised code.
  declare private readonly width: number;
  declare private readonly height: number;
  declare private readonly data: Uint8ClampedArray;
  declare private readonly projection: Projection;
  /** Where the current pixel's centre lies on the source, in fractions of its size. */
  private readonly centre = new Float64Array(2);
  /**
   * The pixel's two sides on the source, in source pixels, and the samples that each needs. They start as NaN, since
   * V8 would store 0 as an integer, and discard its optimised code on finding that wrong.
   */
  private readonly across = { x: NaN, y: NaN, samples: 1 };
  private readonly down = { x: NaN, y: NaN, samples: 1 };
  private readonly edge = new Float64Array(2);
  private readonly sum = new Float64Array(4);

  constructor({ width, height, data }: Pixels, projection: Projection) {
    this.width = width;
    this.height = height;
    this.data = data;
    this.projection = projection;
  }

  /** Moves to the pixel centred on (x, y), and gives the index of the source pixel under it. */
  locate(x: number, y: number): number {
    const { width, height, centre } = this;
    this.projection.back(x, y, centre);
    const column = clamp(centre[0] * width + SLACK, width - 1) | 0;
    const row = clamp(centre[1] * height + SLACK, height - 1) | 0;
    return row * width + column;
  }

  /** Finds how much of the source the current pixel, centred on (x, y), spans. */
  measure(x: number, y: number): void {
    this.measureSide(this.across, x + 0.5, y);
    this.measureSide(this.down, x, y + 0.5);
  }

  /** The mean premultiplied colour under the current pixel. One sample would shimmer where the picture shrinks. */
  average(): Float64Array {
    const { width, height, data, centre, across, down, sum } = this;
    const share = 1 / (across.samples * down.samples);
    sum[0] = sum[1] = sum[2] = sum[3] = 0;
    for (let row = 0; row < down.samples; row++) {
      for (let column = 0; column < across.samples; column++) {
        const u = (column + 0.5) / across.samples - 0.5;
        const v = (row + 0.5) / down.samples - 0.5;
        const x = clamp(centre[0] * width + u * across.x + v * down.x - 0.5, width - 1);
        const y = clamp(centre[1] * height + u * across.y + v * down.y - 0.5, height - 1);
        // A bilinear mix of the four pixels round (x, y), each weighted by its alpha.
        const right = x - (x | 0);
        const below = y - (y | 0);
        const a = ((y | 0) * width + (x | 0)) * 4;
        const b = right > 0 ? a + 4 : a;
        const c = below > 0 ? a + width * 4 : a;
        const d = c + b - a;
        const weightA = data[a + 3] * share * (1 - right) * (1 - below);
        const weightB = data[b + 3] * share * right * (1 - below);
        const weightC = data[c + 3] * share * (1 - right) * below;
        const weightD = data[d + 3] * share * right * below;
        sum[0] += data[a] * weightA + data[b] * weightB + data[c] * weightC + data[d] * weightD;
        sum[1] += data[a + 1] * weightA + data[b + 1] * weightB + data[c + 1] * weightC + data[d + 1] * weightD;
        sum[2] += data[a + 2] * weightA + data[b + 2] * weightB + data[c + 2] * weightC + data[d + 2] * weightD;
        sum[3] += weightA + weightB + weightC + weightD;
      }
    }
    return sum;
  }

  private measureSide(side: typeof this.across, edgeX: number, edgeY: number): void {
    const { width, height, centre, edge } = this;
    this.projection.back(edgeX, edgeY, edge);
    side.x = (edge[0] - centre[0]) * width * 2;
    side.y = (edge[1] - centre[1]) * height * 2;
    side.samples = Math.ceil(clamp(Math.sqrt(side.x ** 2 + side.y ** 2) - 1.25, MAX_SAMPLES - 1)) + 1;
  }
}

/** Also turns NaN, which a projection may give just outside its quad, into 0. */
function clamp(value: number, max: number): number {
  return value > 0 ? (value < max ? value : max) : 0;
}
