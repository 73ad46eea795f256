import type { IndexedPixels, Pixels, Size } from '../../base/pixel-types.ts';
import type { LazyImage } from '../../codec/decode/lazy-image.ts';
import { DEFAULT_DURATION } from '../../codec/encode/check-input.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';
import { colorSpaceOf } from '../../pixels/color/marks.ts';
import { checkIndexed, expandIndexed } from '../../pixels/buffers/indexed.ts';
import { isOpaque } from '../../pixels/buffers/is-opaque.ts';
import { markPage, pageOf } from '../../pixels/page-facts.ts';
import { checkPixels, createPixels } from '../../pixels/buffers/pixels.ts';
import { FrameGrabber, isDrawable } from '../capture/frame-grabber.ts';

/** Pixels that remember the palette they came with, so that an encoder can keep it. */
export interface Raster extends Pixels {
  indexed?: IndexedPixels;
}

/** The pixels of one frame, made on demand. Lists share them. */
export interface LazyFrame {
  readonly size: Size;
  readonly duration: number;
  /** Whether `size` may turn out wrong once the frame has been made. */
  readonly guessed?: boolean;
  /** Whether it has never been made, and its size or its duration may change when it is. */
  readonly isUntried?: boolean;
  /** The pixels of the picture that it is made from, which cost their work however small it ends up. */
  readonly sourcePixels: number;
  /** Whether every pixel is known to be opaque. */
  readonly opaque?: boolean;
  /** What the values mean, unless they are sRGB. */
  readonly colorSpace?: ColorSpace;
  /** The file that it is a frame of, unedited. */
  readonly origin?: { image: LazyImage; index: number };
  /** Gives new pixels each time. */
  load(): Promise<Raster>;
}

/** Checks a caller's pixels, and copies them. */
export function copyRaster(input: Pixels | IndexedPixels): Raster {
  if (typeof input === 'object' && input !== null && 'indexes' in input) {
    checkIndexed(input);
    const { width, height, indexes, palette } = input;
    const indexed = { width, height, indexes: new Uint8Array(indexes), palette: new Uint8Array(palette) };
    return { ...expandIndexed(indexed), indexed };
  }
  checkPixels(input);
  return { width: input.width, height: input.height, data: new Uint8ClampedArray(input.data) };
}

/** Keeps a copy of a caller's pixels, or of what a canvas or a bitmap holds now. */
export function storeFrame(picture: Pixels | IndexedPixels | CanvasImageSource, duration: number): LazyFrame {
  const input = isDrawable(picture) ? new FrameGrabber({}).grab(picture) : picture;
  const raster = copyRaster(input);
  const stored = raster.indexed ?? raster;
  const page = pageOf(input);
  return {
    size: { width: raster.width, height: raster.height },
    duration,
    sourcePixels: raster.width * raster.height,
    opaque: isOpaque(raster),
    colorSpace: colorSpaceOf(input),
    load: async () => markPage(copyRaster(stored), page),
  };
}

/** A frame of no size, to hold a place. */
export function storeNothing(): LazyFrame {
  return {
    size: { width: 0, height: 0 },
    duration: DEFAULT_DURATION,
    sourcePixels: 0,
    load: async () => createPixels(0, 0),
  };
}
