import type { Size } from '../../../../base/pixel-types.ts';
import { EXACT, type Targets } from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { bayer, mapToPalette, paletteSpacing } from '../../../../pixels/dither.ts';
import { packColor } from '../../../../pixels/quantize-histogram.ts';
import type { GifPalette } from './gif-palette.ts';
import type { GifSettings } from './settings.ts';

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
