import { HASH_FACTOR } from '../../../../../pixels/palette/histogram.ts';
import { bitsFor } from '../../blocks/block-bytes.ts';
import type { GifPalette } from '../gif-palette.ts';
import { MAY_SKIP, type IndexedImage } from './exact-lzw.ts';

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

/** Stands for a colour that has no index, until the transparent one is known. */
const NO_INDEX = 512;

/**
 * The patch in a palette that has its drawn colours, with codes as narrow as those allow. Undefined where a pixel
 * can be neither drawn nor skipped.
 */
export function indexImage(patch: ExactPatch, palette: GifPalette): IndexedImage | undefined {
  const { wanted, below, drawn, maySkip, keepsIndexes } = patch;
  const drawnIndexes = new Set(drawn.map((color) => palette.indexOf(color)));
  // Any index that the patch does not draw can stand for transparent, the table's padding included.
  const entries = Array.from({ length: maySkip ? 1 << bitsFor(palette.words.length) : 0 }, (_, index) => index);
  const spare = entries.filter((index) => !drawnIndexes.has(index));
  const highest = keepsIndexes || spare.length === 0 ? palette.words.length - 1 : Math.max(spare[0], ...drawnIndexes);
  const minCodeSize = Math.max(bitsFor(highest + 1), 2);
  const reach = 1 << minCodeSize;

  const indexOf = (color: number) => {
    const index = color === 0 ? -1 : palette.indexOf(color);
    return index < 0 || index >= reach ? NO_INDEX : index;
  };
  const { pixels, counts } = lookUp(wanted, below, indexOf);
  const uses = (index: number) => counts[index] + counts[index + MAY_SKIP];
  const usable = spare.filter((index) => index < reach).sort((a, b) => uses(a) - uses(b));
  const transparent = usable.includes(palette.transparent) ? palette.transparent : (usable[0] ?? -1);
  if (transparent < 0 && uses(NO_INDEX) > 0) return undefined;

  const stored = counts.map((_, pixel) => {
    if (transparent < 0) return pixel & 255;
    return pixel >= NO_INDEX || pixel === transparent + MAY_SKIP ? transparent : pixel;
  });
  if (counts.some((count, pixel) => count > 0 && stored[pixel] !== pixel)) {
    for (let at = 0; at < pixels.length; at++) pixels[at] = stored[pixels[at]];
  }
  const hasChoice = counts.some((count, pixel) => count > 0 && stored[pixel] >= MAY_SKIP);
  const changedCount = counts.subarray(0, MAY_SKIP).reduce((sum, count) => sum + count);
  return { pixels, transparent, minCodeSize, hasChoice, changedCount };
}

/** Each pixel's index, marked where it is unchanged, and how often each such value occurs. */
function lookUp(
  wanted: Int32Array,
  below: Int32Array,
  indexOf: (color: number) => number,
): { pixels: Uint16Array; counts: Uint32Array } {
  const pixels = new Uint16Array(wanted.length);
  const counts = new Uint32Array(NO_INDEX + MAY_SKIP + 1);
  // The colours seen last, each followed by its index. No word is 1, as a colour is opaque or 0.
  const seen = new Int32Array(2048).fill(1);
  for (let at = 0; at < wanted.length; at++) {
    const color = wanted[at];
    const slot = (Math.imul(color, HASH_FACTOR) >>> 22) << 1;
    if (seen[slot] !== color) {
      seen[slot] = color;
      seen[slot + 1] = indexOf(color);
    }
    counts[(pixels[at] = seen[slot + 1] | (+(color === below[at]) * MAY_SKIP))]++;
  }
  return { pixels, counts };
}
