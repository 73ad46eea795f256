// The half of the GIF encoder's kernel that changes no pixel.

/** Added to a pixel's index where the transparent index would show the same. */
export const MAY_SKIP = 256;
/** Stands for the index of a colour that the palette lacks. */
export const NO_INDEX = 512;
/** How many values a pixel can have. */
export const PIXEL_VALUES = NO_INDEX + MAY_SKIP + 1;

/** When the table starts again: as soon as it is full, once it does worse than while it filled, or never. */
export const CLEARINGS = ['full', 'worn', 'never'] as const;
export type Clearing = (typeof CLEARINGS)[number];

/** A patch whose pixels have been looked up in a palette. */
export interface IndexedPatch {
  /** For each pixel, an index or `NO_INDEX`, with `MAY_SKIP` added if it is the same as below. */
  values: Uint16Array;
  /** How many pixels have each value. */
  counts: Uint32Array;
}

/** A patch, and one way to compress it. */
export interface ExactCompression extends IndexedPatch {
  /** What each value of a pixel is stored as: an index, with `MAY_SKIP` added where the pixel may be skipped instead. */
  stored: Uint32Array;
  /** The index that skips a pixel, or -1. */
  transparent: number;
  minCodeSize: number;
  /** Whether that choice is made beforehand: only the stretches that would take several colours to draw are skipped. */
  skipsStretches: boolean;
  clearing: Clearing;
  /** The work stops once the data takes this many bytes. */
  limit: number;
}
