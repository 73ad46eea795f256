import type { Size } from '../base/pixel-types.ts';
import { NearestColor } from './quantize-nearest.ts';

/** How colours between a palette's are shown: as the nearest, in a regular pattern, or by spreading the error. */
export type Dither = 'none' | 'ordered' | 'diffusion';

export const DITHERS: readonly Dither[] = ['none', 'ordered', 'diffusion'];

/** Keeps opaque and translucent colours apart, so that opaque pixels stay opaque. */
const OPAQUE = 255 + 128;

/** Turns RGBA, in place, into coordinates where distance follows what is seen: premultiplied, opaque set apart. */
export function toCoordinates(color: number[] | Float64Array): void {
  const alpha = color[3];
  for (let channel = 0; channel < 3; channel++) color[channel] *= alpha / 255;
  if (alpha === 255) color[3] = OPAQUE;
}

/** The RGBA bytes at some coordinates. */
export function fromCoordinates([red, green, blue, fourth]: number[]): number[] {
  const alpha = Math.min(fourth, 255);
  return [...[red, green, blue].map((value) => Math.min(Math.round((value * 255) / alpha), 255)), Math.round(alpha)];
}

/** The threshold of an 8×8 Bayer matrix at a place, between -0.5 and 0.5. */
export function bayer(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
  return (rank + 0.5) / 64 - 0.5;
}

/** How far an ordered dither must swing each channel to reach from one colour to the next, typically. */
export function paletteSpacing(colors: number[][]): number {
  if (colors.length < 2) return 0;
  const gaps = colors.map((one) => {
    let least = 255;
    for (const other of colors) {
      const gap = Math.max(Math.abs(one[0] - other[0]), Math.abs(one[1] - other[1]), Math.abs(one[2] - other[2]));
      if (gap > 0 && gap < least) least = gap;
    }
    return least;
  });
  return gaps.sort((a, b) => a - b)[gaps.length >> 1];
}

/**
 * Gives each pixel, a colour word, an index into a palette of RGBA colours. Pixels that are 0 take the first entry,
 * which is then the clear one, and no other pixel does.
 */
export function mapToPalette(
  { width, height, words }: Size & { words: Int32Array },
  palette: number[][],
  dither: Dither,
  strength: number,
): Uint8Array {
  const skipped = palette[0][3] === 0 ? 1 : 0;
  const colors = palette.slice(skipped).map((color) => [...color]);
  colors.forEach(toCoordinates);
  const nearest = new NearestColor(colors);
  const swing = dither === 'ordered' ? paletteSpacing(colors) * strength : 0;
  const indexes = new Uint8Array(width * height);
  const wanted = new Float64Array(4);
  // The errors owed to this row and the next, with a spare pixel at each end.
  let owed = new Float32Array((width + 2) * 3);
  let owedBelow = new Float32Array((width + 2) * 3);

  for (let y = 0; y < height; y++) {
    // Rows alternate in direction, so that the errors do not drift to one side.
    const step = y % 2 === 0 ? 1 : -1;
    for (let x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
      const at = y * width + x;
      const word = words[at];
      if (word === 0) continue;
      if (dither === 'none' && word === words[at - step] && x !== (step > 0 ? 0 : width - 1)) {
        indexes[at] = indexes[at - step];
        continue;
      }
      for (let channel = 0; channel < 4; channel++) wanted[channel] = (word >> (channel * 8)) & 255;
      toCoordinates(wanted);
      const offset = swing && swing * bayer(x, y);
      for (let channel = 0; channel < 3; channel++) {
        wanted[channel] = Math.min(Math.max(wanted[channel] + offset + owed[(x + 1) * 3 + channel], 0), 255);
      }
      const found = nearest.find(wanted[0], wanted[1], wanted[2], wanted[3]);
      indexes[at] = found + skipped;
      for (let channel = 0; dither === 'diffusion' && channel < 3; channel++) {
        const share = ((wanted[channel] - colors[found][channel]) * strength) / 16;
        const here = (x + 1) * 3 + channel;
        owed[here + step * 3] += share * 7;
        owedBelow[here - step * 3] += share * 3;
        owedBelow[here] += share * 5;
        owedBelow[here + step * 3] += share;
      }
    }
    [owed, owedBelow] = [owedBelow, owed.fill(0)];
  }
  return indexes;
}
