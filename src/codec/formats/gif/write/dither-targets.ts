import type { Size } from '../../../../base/pixel-types.ts';
import {
  EXACT,
  squaredDistance,
  UNIT_WEIGHT,
  type Targets,
} from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { bayer, paletteSpacing } from '../../../../pixels/palette/dither.ts';
import { mapToPalette } from '../../../../pixels/palette/map-to-palette.ts';
import { packColor } from '../../../../pixels/palette/histogram.ts';
import type { GifPalette } from './gif-palette.ts';
import type { GifSettings } from './settings.ts';

const PROBES = 100;
/**
 * Where a code is worth this many times a pixel's unavoidable error, the grain runs in no direction by itself.
 * That is for smooth areas, where stripes come first and show most.
 */
const EVEN_GRAIN = 2;
/** The sixteenths of lean for each doubling of that. */
const LEAN_A_DOUBLING = 2;

/**
 * How far diffusion should lean to the right. Where bytes outweigh the palette's error, strings favour runs: one that
 * is too light is made up for by a dark one below, in stripes. Elsewhere, leaning would draw upright ones.
 */
export function chooseLean({ wanted, weights }: Targets, { words }: GifPalette, codeCost: number): number {
  let error = 1;
  let count = 0;
  for (let at = 0, step = Math.floor(wanted.length / PROBES) | 1; at < wanted.length; at += step) {
    if (weights[at] === EXACT) continue;
    let least = Infinity;
    for (let entry = 0; entry < words.length; entry++)
      least = Math.min(least, squaredDistance(words[entry], wanted[at]));
    error += (least * weights[at]) / UNIT_WEIGHT;
    count++;
  }
  return Math.max(Math.round(Math.log2((codeCost * count) / error / EVEN_GRAIN) * LEAN_A_DOUBLING), 0);
}

/** Settles every open pixel on a colour of the palette, so that compression changes nothing. */
export function snapToPalette(
  { wanted, weights }: Targets,
  size: Size,
  palette: GifPalette,
  { dither, ditherStrength }: GifSettings,
): void {
  const colors = palette.opaqueColors;
  if (colors.length === 0) return;
  const words = wanted.map((color, at) => (weights[at] === EXACT ? 0 : color));
  const indexes = mapToPalette({ ...size, words }, colors, dither, ditherStrength);
  const packed = colors.map(packColor);
  for (let at = 0; at < words.length; at++) if (words[at] !== 0) wanted[at] = packed[indexes[at]];
  weights.fill(EXACT);
}

/** Lightens and darkens the open pixels in a pattern that is fixed to the screen. */
export function addOrderedDither(
  { wanted, weights }: Targets,
  { width }: Size,
  palette: GifPalette,
  strength: number,
): void {
  const swing = paletteSpacing(palette.opaqueColors) * strength;
  const channels = new Uint8ClampedArray(wanted.buffer);
  for (let at = 0; at < weights.length; at++) {
    if (weights[at] === EXACT) continue;
    const offset = swing * bayer(at % width, Math.floor(at / width));
    for (let channel = 0; channel < 3; channel++) channels[at * 4 + channel] += offset;
  }
}
