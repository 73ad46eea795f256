import type { Rect, Size } from './pixel-types.ts';

/**
 * The formats that can be read. An APNG is `'png'`, and a cursor is `'ico'`.
 *
 * - GIF: Versions 87a and 89a are read. The canvas grows to hold the first frame, and later frames are clipped to it.
 *   An index past the end of the palette is black. A frame that ends early leaves what was below it. A file with no
 *   image is one clear frame.
 * - PNG: Adam7, `tRNS` and Apple's CgBI are read. Metadata that inflates past 16 MiB is dropped with a warning. An
 *   `eXIf` chunk before the first `IDAT` turns every frame and its rectangle.
 * - WebP: A lossy still is opaque unless its header declares alpha. If a frame's header and its pixels differ in size,
 *   the pixels' size counts, with a warning. EXIF data comes last in the file, so a stream that announces it opens only
 *   once it has arrived.
 * - AVIF: The size, timing and metadata come from the container, and the orientation from `irot` and `imir`. Where the
 *   browser gives planes of luma and chroma, they are converted by the file's own matrix, with smooth chroma.
 * - JPEG: A progressive file may have up to 100 scans. YCCK is read. The orientation comes from EXIF data before the
 *   first scan.
 * - JPEG 2000: Tiles, palettes, sYCC, CMYK and alpha are read.
 * - TIFF: BigTIFF, strips, tiles and planes are read. The compression may be LZW, Deflate, PackBits, JPEG or fax. The
 *   colours may be grey, palette, RGB, CMYK, YCbCr or Lab. Each page has its own orientation. A strip with no byte
 *   count is read as far as it goes, with a warning. A stream opens only once its last directory has arrived.
 * - BMP: Every header is read, as are RLE, bit fields, top-down rows and an embedded PNG or JPEG.
 * - ICO and CUR: The pictures may be bitmaps or PNG.
 * - ICNS: The pictures may be PNG, JPEG 2000, packed RGB, or the classic icons of 1, 4 and 8 bits.
 */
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
