import type { GifPalette } from './gif-palette.ts';

/** A frame's rectangle, compressed. */
export interface StoredImage {
  palette: GifPalette;
  /** The index that skips a pixel, or -1. */
  transparent: number;
  minCodeSize: number;
  lzw: Uint8Array;
}
