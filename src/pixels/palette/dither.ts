/** How colours between a palette's are shown: as the nearest, in a regular pattern, or by spreading the error. */
export type Dither = 'none' | 'ordered' | 'diffusion';

export const DITHERS: readonly Dither[] = ['none', 'ordered', 'diffusion'];

/** Keeps opaque and translucent colours apart, so that opaque pixels stay opaque. */
export const OPAQUE = 255 + 128;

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
