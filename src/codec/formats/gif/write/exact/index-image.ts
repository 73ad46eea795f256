import { MAY_SKIP, NO_INDEX, type IndexedPatch } from '../../../../../kernels/gif-encoder/exact-kernel.ts';
import type { GifEncoderKernel } from '../../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { bitsFor } from '../../blocks/block-bytes.ts';
import type { GifPalette } from '../gif-palette.ts';

/** A rectangle that is to be shown exactly. */
export interface ExactPatch {
  wanted: Int32Array;
  /** What skipped pixels show. */
  below: Int32Array;
  /** The colours of the pixels that differ from those below. */
  drawn: number[];
  /** Whether it is worth declaring a transparent index. */
  maySkip: boolean;
  /** Whether every index of the palette stays in use, as a caller's own do. */
  keepsIndexes: boolean;
}

/** A patch as the indexes that can draw it. */
export interface IndexedImage extends IndexedPatch {
  /** What each value of a pixel is stored as, with every choice of skipping left open. */
  stored: Uint32Array;
  /** The index that skips a pixel, or -1. */
  transparent: number;
  minCodeSize: number;
  /** Whether any pixel may be either skipped or drawn. */
  hasChoice: boolean;
  /** How many pixels differ from those below. */
  changedCount: number;
}

/**
 * The patch in a palette that has its drawn colours, with codes as narrow as those allow. Undefined where a pixel
 * can be neither drawn nor skipped.
 */
export function indexImage(kernel: GifEncoderKernel, patch: ExactPatch, palette: GifPalette): IndexedImage | undefined {
  const { wanted, below, drawn, maySkip, keepsIndexes } = patch;
  const drawnIndexes = new Set(drawn.map((color) => palette.indexOf(color)));
  // Any index that the patch does not draw can stand for transparent, the table's padding included.
  const entries = Array.from({ length: maySkip ? 1 << bitsFor(palette.words.length) : 0 }, (_, index) => index);
  const spare = entries.filter((index) => !drawnIndexes.has(index));
  const highest = keepsIndexes || spare.length === 0 ? palette.words.length - 1 : Math.max(spare[0], ...drawnIndexes);
  const minCodeSize = Math.max(bitsFor(highest + 1), 2);
  const reach = 1 << minCodeSize;

  const { values, counts } = kernel.indexPatch(wanted, below, palette.words.subarray(0, reach));
  const uses = (index: number) => counts[index] + counts[index + MAY_SKIP];
  const usable = spare.filter((index) => index < reach).sort((a, b) => uses(a) - uses(b));
  const transparent = usable.includes(palette.transparent) ? palette.transparent : (usable[0] ?? -1);
  if (transparent < 0 && uses(NO_INDEX) > 0) return undefined;

  const stored = counts.map((_, pixel) => {
    if (transparent < 0) return pixel & 255;
    return pixel >= NO_INDEX || pixel === transparent + MAY_SKIP ? transparent : pixel;
  });
  const hasChoice = counts.some((count, pixel) => count > 0 && stored[pixel] >= MAY_SKIP);
  const changedCount = counts.subarray(0, MAY_SKIP).reduce((sum, count) => sum + count);
  return { values, counts, stored, transparent, minCodeSize, hasChoice, changedCount };
}
