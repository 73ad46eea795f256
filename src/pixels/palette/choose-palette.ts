import { POINT_SIZE, type ColorPoints } from './histogram.ts';
import { NearestColor } from './nearest-color.ts';

export interface PaletteRequest {
  /** The most colours, the pinned ones included. */
  colors: number;
  /** Colours that come first in the palette, unchanged. */
  pinned?: number[][];
  /** Rounds of k-means. */
  rounds: number;
  /** No colour is added that takes away less weighted squared error than this. */
  leastGain?: number;
}

/** A range of the points, and how it is best cut in two. */
interface Box {
  start: number;
  end: number;
  mean: number[];
  /** The direction in which the points spread most. */
  axis: number[];
  /** About how much squared error a cut takes away. */
  gain: number;
}

/** Chooses colours for the points, which it reorders: cuts along principal axes, then k-means. Not rounded. */
export function choosePalette(points: ColorPoints, request: PaletteRequest): number[][] {
  const { colors, pinned = [], rounds, leastGain = 0 } = request;
  const free = colors - pinned.length;
  if (free < 1 || points.length === 0) return pinned;
  const boxes = [measure(points, 0, points.length)];
  while (boxes.length < free) {
    let place = 0;
    for (let at = 1; at < boxes.length; at++) if (boxes[at].gain > boxes[place].gain) place = at;
    const widest = boxes[place];
    if (widest.gain <= leastGain) break;
    const middle = partition(points, widest);
    if (middle === widest.start || middle === widest.end) {
      widest.gain = 0;
      continue;
    }
    boxes[place] = measure(points, widest.start, middle);
    boxes.push(measure(points, middle, widest.end));
  }
  let palette = [...pinned, ...boxes.map((box) => box.mean)];
  for (let round = 0; round < rounds; round++) palette = recenter(points, palette, pinned.length);
  return palette;
}

/** The weighted squared error of showing the points with a palette. */
export function paletteError(points: ColorPoints, palette: number[][]): number {
  const nearest = new NearestColor(palette);
  let error = 0;
  for (let at = 0; at < points.length; at += POINT_SIZE) {
    nearest.find(points[at], points[at + 1], points[at + 2], points[at + 3]);
    error += nearest.distance * points[at + 4];
  }
  return error;
}

function measure(points: ColorPoints, start: number, end: number): Box {
  let total = 0;
  // Sums of each channel, and of each product of two.
  let [r, g, b, a, rr, rg, rb, ra, gg, gb, ga, bb, ba, aa] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let at = start; at < end; at += POINT_SIZE) {
    const red = points[at];
    const green = points[at + 1];
    const blue = points[at + 2];
    const alpha = points[at + 3];
    const weight = points[at + 4];
    total += weight;
    r += red * weight;
    g += green * weight;
    b += blue * weight;
    a += alpha * weight;
    rr += red * weight * red;
    rg += red * weight * green;
    rb += red * weight * blue;
    ra += red * weight * alpha;
    gg += green * weight * green;
    gb += green * weight * blue;
    ga += green * weight * alpha;
    bb += blue * weight * blue;
    ba += blue * weight * alpha;
    aa += alpha * weight * alpha;
  }
  const mean = [r / total, g / total, b / total, a / total];
  if (end - start === POINT_SIZE) return { start, end, mean, axis: mean, gain: 0 };
  const sums = [r, g, b, a];
  const scatter = [rr, rg, rb, ra, rg, gg, gb, ga, rb, gb, bb, ba, ra, ga, ba, aa];
  for (let at = 0; at < 16; at++) scatter[at] -= sums[at >> 2] * mean[at & 3];
  const { axis, spread } = principalAxis(scatter);
  // Halving an even spread leaves a quarter of its squared error.
  return { start, end, mean, axis, gain: spread * 0.75 };
}

/** Power iteration on a symmetric 4×4 matrix, starting from the channel that varies most. */
function principalAxis(matrix: number[]): { axis: number[]; spread: number } {
  let widest = 0;
  for (let channel = 1; channel < 4; channel++) if (matrix[channel * 5] > matrix[widest * 5]) widest = channel;
  let r = Number(widest === 0);
  let g = Number(widest === 1);
  let b = Number(widest === 2);
  let a = Number(widest === 3);
  let spread = 0;
  for (let round = 0; round < 4; round++) {
    const red = matrix[0] * r + matrix[1] * g + matrix[2] * b + matrix[3] * a;
    const green = matrix[4] * r + matrix[5] * g + matrix[6] * b + matrix[7] * a;
    const blue = matrix[8] * r + matrix[9] * g + matrix[10] * b + matrix[11] * a;
    const alpha = matrix[12] * r + matrix[13] * g + matrix[14] * b + matrix[15] * a;
    spread = Math.sqrt(red * red + green * green + blue * blue + alpha * alpha);
    if (spread === 0) break;
    r = red / spread;
    g = green / spread;
    b = blue / spread;
    a = alpha / spread;
  }
  return { axis: [r, g, b, a], spread };
}

/** Moves the points below the mean, along the axis, to the front. Returns where the others start. */
function partition(points: ColorPoints, { start, end, mean, axis }: Box): number {
  const [r, g, b, a] = axis;
  const cut = mean[0] * r + mean[1] * g + mean[2] * b + mean[3] * a;
  let middle = start;
  for (let at = start; at < end; at += POINT_SIZE) {
    if (points[at] * r + points[at + 1] * g + points[at + 2] * b + points[at + 3] * a >= cut) continue;
    for (let field = 0; field < POINT_SIZE; field++) {
      const value = points[at + field];
      points[at + field] = points[middle + field];
      points[middle + field] = value;
    }
    middle += POINT_SIZE;
  }
  return middle;
}

/** Moves each colour after the pinned ones to the mean of the points nearest to it, or drops it if there are none. */
function recenter(points: ColorPoints, palette: number[][], pinned: number): number[][] {
  const nearest = new NearestColor(palette);
  const sums = new Float64Array(palette.length * POINT_SIZE);
  for (let at = 0; at < points.length; at += POINT_SIZE) {
    const to = nearest.find(points[at], points[at + 1], points[at + 2], points[at + 3]) * POINT_SIZE;
    for (let channel = 0; channel < 4; channel++) sums[to + channel] += points[at + channel] * points[at + 4];
    sums[to + 4] += points[at + 4];
  }
  const moved = palette.slice(0, pinned);
  for (let at = pinned * POINT_SIZE; at < sums.length; at += POINT_SIZE) {
    const weight = sums[at + 4];
    if (weight > 0)
      moved.push([sums[at] / weight, sums[at + 1] / weight, sums[at + 2] / weight, sums[at + 3] / weight]);
  }
  return moved;
}
