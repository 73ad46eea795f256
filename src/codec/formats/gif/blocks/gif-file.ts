import type { Dispose } from '../../../../base/image-types.ts';
import type { Size } from '../../../../base/pixel-types.ts';

/** A GIF as it is stored. Palettes have four bytes a colour, like all others here; GIF does not store the alpha. */
export interface GifFile extends Size {
  /** The global colour table. */
  palette?: Uint8Array;
  /** The background's index in the global table, which browsers ignore. Default 0. */
  backgroundIndex?: number;
  /** The pixel aspect byte: the ratio is (byte + 15) / 64, and 0, the default, is square. */
  pixelAspect?: number;
  /** The total number of plays; 0, the default, is forever. It stands for the loop block, which `blocks` leaves out. */
  loopCount?: number;
  /** Frames and extensions, in the file's order. */
  blocks: GifBlock[];
  /** Damage that `parseGif` worked round. */
  warnings?: string[];
}

/** One of the blocks of a GIF. */
export type GifBlock = GifFrameBlock | GifCommentBlock | GifApplicationBlock | GifExtensionBlock;

/** An image, with what its graphic control extension says. */
export interface GifFrameBlock extends Size {
  /** The kind of block. */
  type: 'frame';
  /** The left edge. Default 0. */
  x?: number;
  /** The top edge. Default 0. */
  y?: number;
  /** One byte a pixel, row by row from the top, interlaced or not. */
  indexes: Uint8Array;
  /** The local colour table. */
  palette?: Uint8Array;
  /** The index that leaves the canvas as it is. */
  transparentIndex?: number;
  /** The delay in milliseconds, stored in hundredths of a second. 10 or less, as the default of 0, shows for 100. */
  storedDuration?: number;
  /** What becomes of the rectangle before the next frame. Default `'none'`. */
  dispose?: Dispose;
  /** Whether the rows are stored in four passes. */
  interlaced?: boolean;
  /** Whether the frame asks to wait for the user, which browsers ignore. */
  userInput?: boolean;
}

/** A comment extension. */
export interface GifCommentBlock {
  /** The kind of block. */
  type: 'comment';
  /** Read and written as UTF-8. */
  text: string;
  /** The stored bytes, where they are not UTF-8. They are written back as they are, unless `text` has been changed. */
  bytes?: Uint8Array;
}

/** An application extension, such as an ICC profile or XMP. */
export interface GifApplicationBlock {
  /** The kind of block. */
  type: 'application';
  /** Eleven characters: the application's name and its code, as in `'ICCRGBG1012'`. */
  identifier: string;
  /** The sub-blocks. When writing, one of over 255 bytes is split. */
  data: Uint8Array[];
}

/** Any other extension, such as plain text. */
export interface GifExtensionBlock {
  /** The kind of block. */
  type: 'extension';
  /** The byte that says which extension it is. */
  label: number;
  /** The sub-blocks. When writing, one of over 255 bytes is split. */
  data: Uint8Array[];
}
