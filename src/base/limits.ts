import { ImageError } from './image-error.ts';
import type { Size } from './pixel-types.ts';

/** What a file may ask for. Each is checked before the memory is taken. */
export interface Limits {
  /** Pixels in one frame. Default 2^26. */
  maxPixels: number;
  /** Frames in one file. Default 100,000. */
  maxFrames: number;
  /** Bytes in the file, and in anything that it inflates to. Default 512 MiB. */
  maxBytes: number;
  /**
   * Pixels in all frames together, for encoding and editing. Default 2^34. It is checked before the work starts, or
   * frame by frame where the frames cannot be counted beforehand.
   */
  maxTotalPixels: number;
}

/** Fills in the defaults. */
export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const { maxPixels = 2 ** 26, maxFrames = 100_000, maxBytes = 2 ** 29, maxTotalPixels = 2 ** 34 } = given;
  return { maxPixels, maxFrames, maxBytes, maxTotalPixels };
}

/** Refuses an amount over its limit. `what` starts the sentence: "The file has 12 frames". */
export function checkLimit(limits: Limits, name: keyof Limits, amount: number, what: string): void {
  const limit = limits[name];
  if (amount <= limit) return;
  const unit = name.match(/[A-Z][a-z]+$/)![0].toLowerCase();
  throw new ImageError(
    'limit',
    `${what}, over the limit of ${limit} ${unit}. Use a smaller image, or raise limits.${name} if you trust this file.`,
  );
}

/** Refuses a picture with too many pixels. */
export function checkPixelLimit(limits: Limits, { width, height }: Size, what = 'The image'): void {
  checkLimit(limits, 'maxPixels', width * height, `${what} is ${width}×${height}`);
}
