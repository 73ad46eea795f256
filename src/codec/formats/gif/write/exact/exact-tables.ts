import { ColorIndex } from '../../../../../pixels/palette/histogram.ts';
import { bitsFor } from '../../blocks/block-bytes.ts';
import { GifPalette } from '../gif-palette.ts';
import type { ExactPatch } from './index-image.ts';

/** The global table with a patch's colours at its end, so that earlier indexes hold. Undefined if they do not fit. */
export function grownTable(global: GifPalette, { drawn, maySkip }: ExactPatch, most: number): GifPalette | undefined {
  const missing = drawn.filter((color) => !global.has(color));
  const colors = [...global.colors, ...missing];
  // Each image names its own transparent index, so the clear entry can be given to the last colour.
  if (colors.length === most + 1 && global.transparent >= 0) colors[global.transparent] = colors.pop()!;
  if (colors.length > most) return undefined;
  const lacksSpare = maySkip && drawn.length === 1 << bitsFor(colors.length) && colors.length < most;
  return missing.length === 0 && !lacksSpare ? global : new GifPalette(lacksSpare ? [...colors, 0] : colors);
}

/** The smallest table for a patch. What would be padding goes to unchanged pixels, which may be cheaper drawn. */
export function localTable({ wanted, drawn, maySkip }: ExactPatch, most: number): GifPalette {
  const index = new ColorIndex((maySkip && drawn.length < most) || drawn.length === 0 ? [0, ...drawn] : drawn);
  const size = Math.min(1 << bitsFor(index.colors.length), most);
  for (let at = 0; at < wanted.length && index.colors.length < size; at++) {
    if (at === 0 || wanted[at] !== wanted[at - 1]) index.add(wanted[at]);
  }
  return new GifPalette(index.colors);
}
