import type { ImageFormat, ImageMetadata } from '../../../base/image-types.ts';
import type { Limits } from '../../../base/limits.ts';
import type { Frame, IndexedPixels, Pixels } from '../../../base/pixel-types.ts';

/**
 * The formats that can be written.
 *
 * - PNG keeps the pixels' values, and uses a palette where the colours fit. With `colors` or `palette`, all frames are
 *   reduced to one palette.
 * - JPEG is progressive, or baseline with `speed: 'fast'`.
 * - TIFF is compressed with LZW, and stores no durations.
 * - BMP has 24 bits a pixel, or 32 with alpha.
 * - ICO takes one frame for each size, up to 256 pixels.
 * - ICNS takes one square frame for each size, which is 16, 32, 48, 64, 128, 256, 512 or 1024 pixels.
 */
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
  /**
   * The total number of plays; 0 is forever. Defaults to that of a `FrameSource`, or the nearest that the format can
   * hold. For other frames it defaults to 0.
   */
  loopCount?: number;
  /**
   * From 0 (smallest) to 1 (best), for GIF, WebP, JPEG and JPEG 2000. The default is 0.8, except that JPEG 2000 is
   * lossless unless a quality is given. Giving one makes a WebP lossy.
   *
   * In GIF, it steers lossy LZW. A frame of up to 256 colours is kept exactly unless a quality below 1 is given. So is
   * a frame whose changed pixels have up to 256 colours, if `lossless` is given or no earlier frame had loss. Errors
   * that are easier to see get more bytes: those in a still, a dark picture, a frame of over 100 ms, and the last frame
   * of an animation that ends.
   */
  quality?: number;
  /**
   * Keep the pixels exactly, in WebP and JPEG 2000. In GIF, turns lossy compression off, and tries harder to make exact
   * frames small.
   *
   * Left out, a WebP is lossless or lossy by its content, whichever trials of some frames find smaller. An animation
   * can change from one to the other. `false` makes it lossy, and so do `quality`, `alphaQuality`, `preset`, `speed: 'fast'` and a picture of over
   * 2^23 pixels.
   */
  lossless?: boolean;
  /**
   * The most colours in a palette, from 2 to 256. Giving it makes a PNG indexed. Flat areas stay exact and undithered.
   * A colour counts as flat once it fills 400 pixels in squares of 4×4, or 2% of a small picture. The largest flat
   * areas take up to seven eighths of the palette.
   */
  colors?: number;
  /**
   * One palette for the file, one a frame, whichever serves best (the default), or your own colours, as RGBA bytes or
   * as `[r, g, b]` each.
   *
   * In GIF, `'global'` is chosen from every frame of an array or a `FrameSource`. Over 128 MiB of pixels, those frames
   * are read twice. For any other iterable, it is chosen from the first 128 MiB, and a later frame that it does not
   * serve gets a table of its own.
   */
  palette?: 'global' | 'local' | 'auto' | Uint8Array | readonly (readonly number[])[];
  /** How colours between the palette's are shown. Left out, GIF uses a light diffusion. */
  dither?: 'none' | 'ordered' | 'diffusion';
  /** The strength of the dither, from 0 to 1. */
  ditherStrength?: number;
  /**
   * The most bytes that the file may take. If nothing fits, the encode rejects with an `ImageError` whose code is
   * `'limit'`. `createEncoder` and a recorder write as they go, so they refuse this option.
   *
   * A file that fits with your other options is returned as it is. Otherwise these steps are taken in turn:
   *
   * 1. The quality falls, as far as 0. In WebP, the alpha's quality falls too. A PNG has its values rounded by up to 4
   *   levels instead. `lossless` skips this step.
   * 2. GIF and PNG lose colours, down to 32 a table or twice the number of flat colours. Your own `palette` keeps the
   *   colours, and so does `lossless` in PNG.
   * 3. GIF, PNG and WebP lose frames, down to one a second. At least two frames stay.
   * 4. GIF and PNG go down to 16 colours, which can change flat areas.
   *
   * JPEG and JPEG 2000 have only the first step, and the other formats get one try. The search stops at a file that
   * fills 85% of the target, or when it has spent the work of about four plain encodes. A slightly larger target
   * therefore need not give a better file. `onProgress` counts once through the whole search. Frames that can be read
   * only once are held in memory, up to 512 MiB.
   */
  targetBytes?: number;
  /**
   * An `[r, g, b]` to blend translucent pixels onto, in the formats that cannot hold them. In GIF, fully clear pixels
   * stay clear. In JPEG they take this colour too, which is white by default. Every other format keeps its alpha, and
   * ignores this option.
   */
  matte?: readonly number[];
  /** Store only what changed, and merge equal frames. Default true. */
  optimize?: boolean;
  /** `'fast'` trades size for time, in GIF, PNG, WebP and JPEG. */
  speed?: 'default' | 'fast';
  /** WebP: libwebp's tuning for a kind of picture. The presets for chat services belong to `ImageFrames.encode`. */
  preset?: 'default' | 'picture' | 'photo' | 'drawing' | 'icon' | 'text';
  /** WebP: from 0 (quickest) to 6 (smallest). Default 4, 3 where the encoder chooses lossless data, or 1 with `speed: 'fast'`. */
  effort?: number;
  /** WebP: the quality of the alpha channel, from 0 to 1. */
  alphaQuality?: number;
  /**
   * WebP: lossless compression of slightly adjusted pixels, from 0 (most adjusted) to 1 (exact). It implies `lossless`.
   */
  nearLossless?: number;
  /**
   * Written where the format has a place for it.
   *
   * Without an `icc`, frames keep their look. Their profile is carried over, or they are converted to sRGB. Code
   * points, `gAMA` and a grey profile are carried over as an RGB profile. Frames become sRGB in a PNG with your own
   * `palette`. They also do if their profile has lookup tables and the file is a JPEG 2000 or has several frames. An
   * array that mixes colour spaces becomes sRGB. Where frames come one by one, the first settles the file's colour
   * space. The pixels that you pass in are never changed.
   *
   * With an `icc`, the values are written as they are, under that profile, or under none if it is empty. The source's
   * own profile, as in `metadata: image.metadata`, counts as giving no `icc`. A grey or CMYK profile is left out,
   * because the pixels are RGB.
   */
  metadata?: ImageMetadata;
  /** The most pixels in all frames together. Defaults to the limit that the frames were opened under, or to 2^34. */
  limits?: Partial<Pick<Limits, 'maxTotalPixels'>>;
  /** Stops the encode, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as frames are encoded. */
  onProgress?: (progress: EncodeProgress) => void;
}
