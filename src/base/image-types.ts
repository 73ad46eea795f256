import type { Rect, Size } from './pixel-types.ts';

/** The formats that can be read. An APNG is `'png'`, and a cursor is `'ico'`. */
export type ImageFormat = 'gif' | 'png' | 'webp' | 'avif' | 'jpeg' | 'jp2' | 'tiff' | 'bmp' | 'ico' | 'icns';

/** What becomes of a frame's rectangle afterwards: it stays, turns transparent, or shows what it covered. */
export type Dispose = 'none' | 'background' | 'previous';

/** How a frame meets the canvas: it replaces its rectangle, or is drawn over it. */
export type Blend = 'source' | 'over';

/** Where a stored frame lies and how it is shown. */
export interface FrameInfo extends Rect {
  /** The time shown, in milliseconds. A stored 10 or less is shown for 100. */
  duration: number;
  /** The file's own value, in milliseconds. */
  storedDuration: number;
  /** What becomes of the rectangle before the next frame. */
  dispose: Dispose;
  /** How the frame meets the canvas. */
  blend: Blend;
}

/** What a file carries beside its pixels. */
export interface ImageMetadata {
  /** The file's comments, one a line. They are read as UTF-8, except those that a PNG marks as Latin-1. */
  comment?: string;
  /** The ICC colour profile. It is not applied. */
  icc?: Uint8Array;
  /** EXIF data, from its TIFF header on. */
  exif?: Uint8Array;
  /** The XMP packet. */
  xmp?: string;
}

/** One of the pictures in an icon file. */
export interface IconPicture extends Size {
  /** Bits a pixel, as stored. */
  bitDepth: number;
}
