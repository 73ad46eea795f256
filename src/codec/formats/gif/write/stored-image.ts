import type { GifPalette } from './gif-palette.ts';

/** A frame's rectangle, compressed. */
export interface StoredImage {
  palette: GifPalette;
  /** The index that skips a pixel, or -1. */
  transparent: number;
  minCodeSize: number;
  /** A large exact image may still be with another thread. */
  lzw: Uint8Array | Promise<Uint8Array>;
}
