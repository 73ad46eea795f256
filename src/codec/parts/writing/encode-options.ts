import type { ImageFormat, ImageMetadata } from '../../../base/image-types.ts';
import type { Limits } from '../../../base/limits.ts';
import type { Frame, IndexedPixels, Pixels } from '../../../base/pixel-types.ts';

/** The formats that can be written. */
export type EncodeFormat = Exclude<ImageFormat, 'avif'>;

/** What an encoder takes: RGBA or indexed pixels, shown for 100 ms unless they have a `duration`. */
export type EncodeInput = (Pixels | IndexedPixels) & Partial<Pick<Frame, 'duration'>>;

/** How far an encode has come. */
export interface EncodeProgress {
  /** Frames taken in so far. */
  frames: number;
  /** All frames, where their number is known. */
  total: number | undefined;
}

/** How to encode. A format ignores the options that it has no use for. A name that is not here gets a `TypeError`. */
export interface EncodeOptions {
  /** The format to write. */
  format: EncodeFormat;
  /** The total number of plays; 0 is forever. Defaults to that of a `FrameSource`, otherwise to 0. */
  loopCount?: number;
  /**
   * From 0 (smallest) to 1 (best), for GIF, WebP, JPEG and JPEG 2000.
   * GIF takes 0.8, and keeps frames of few enough colours exactly unless a quality below 1 is given.
   */
  quality?: number;
  /** Keep the pixels exactly, in WebP and JPEG 2000. In GIF, turns lossy compression off. */
  lossless?: boolean;
  /** The most colours in a palette, from 2 to 256. Giving it makes a PNG indexed. */
  colors?: number;
  /**
   * One palette for the file, one a frame, whichever serves best (the default), or your own colours, as RGBA bytes or
   * as `[r, g, b]` each. In GIF, a stream's global palette is chosen from its first 128 MiB of frames, and a later
   * frame that it does not serve gets a table of its own.
   */
  palette?: 'global' | 'local' | 'auto' | Uint8Array | readonly (readonly number[])[];
  /** How colours between the palette's are shown. Left out, GIF uses a light diffusion. */
  dither?: 'none' | 'ordered' | 'diffusion';
  /** The strength of the dither, from 0 to 1. */
  ditherStrength?: number;
  /**
   * The most bytes that the file may take. Until it fits, the quality is lowered, then the colours, then the frame rate.
   * Rejects with an `ImageError` whose code is `'limit'` if nothing fits. Not for `createEncoder` or a recorder.
   */
  targetBytes?: number;
  /**
   * An `[r, g, b]` to blend translucent pixels onto, in the formats that cannot hold them. In GIF, fully clear pixels
   * stay clear. In JPEG they take this colour too, which is white by default.
   */
  matte?: readonly number[];
  /** Store only what changed, and merge equal frames. Default true. */
  optimize?: boolean;
  /** `'fast'` trades size for time. */
  speed?: 'default' | 'fast';
  /** WebP: libwebp's tuning for a kind of picture. */
  preset?: 'default' | 'picture' | 'photo' | 'drawing' | 'icon' | 'text';
  /** WebP: from 0 (quickest) to 6 (smallest). */
  effort?: number;
  /** WebP: the quality of the alpha channel, from 0 to 1. */
  alphaQuality?: number;
  /** WebP: lossless compression of slightly adjusted pixels, from 0 (most adjusted) to 1 (exact). */
  nearLossless?: number;
  /**
   * Written where the format has a place for it. Without an `icc`, frames from a file keep their look: its profile is
   * carried over, or they are converted to sRGB. Another `icc`, or an empty one, leaves their values as they are.
   */
  metadata?: ImageMetadata;
  /** The most pixels in all frames together. Defaults to the limit that the frames were opened under, or to 2^34. */
  limits?: Partial<Pick<Limits, 'maxTotalPixels'>>;
  /** Stops the encode, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as frames are encoded. */
  onProgress?: (progress: EncodeProgress) => void;
}
