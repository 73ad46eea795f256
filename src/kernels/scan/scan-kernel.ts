// Pixels here are RGBA words, red in the low byte, so the sign of a word is the top bit of its alpha.

import type { Rect } from '../../base/pixel-types.ts';

/** Which pixels are sought: all that differ, or only those that turn clear. */
export type Change = 'any' | 'vanishing';

/** The passes over whole frames that writers make before they compress anything. */
export interface ScanKernel {
  areEqual(one: Int32Array, other: Int32Array): boolean;
  /** The rectangle round the pixels that change, if any do. */
  boundChanges(before: Int32Array, after: Int32Array, width: number, change: Change): Rect | undefined;
  /** The bits that are set in every word. */
  commonBits(words: Int32Array): number;
  /** Makes each pixel opaque or 0, whichever is nearer, in place. */
  roundAlpha(words: Int32Array): void;
  /**
   * The distinct words in the order met, or undefined if they are more than `most`, which is 256 at most. Pixels that
   * are the same in `except` are left out.
   */
  listDistinct(words: Int32Array, most: number, except?: Int32Array): number[] | undefined;
}
