import { MAY_SKIP, type Clearing } from '../../../../../kernels/gif-encoder/exact-kernel.ts';
import type { GifEncoderKernel } from '../../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import type { IndexedImage } from './index-image.ts';

/**
 * Which unchanged pixels are skipped: whichever make a string longer, only the stretches that would take several
 * colours to draw, or only those whose colour the table lacks.
 */
export const SKIPPINGS = ['freely', 'stretches', 'least'] as const;

/** One way to compress an exact image. */
export interface Way {
  skipping: (typeof SKIPPINGS)[number];
  clearing: Clearing;
}

/** An image, and the way that has suited those before it. */
export interface ExactTask extends IndexedImage, Way {
  /** With more bytes than this, the way may have ceased to suit. */
  expectedBytes: number;
}

/** What compresses exact images: a kernel on this thread, and for large ones, any free thread. */
export interface ExactTools {
  kernel: GifEncoderKernel;
  shareExact: (task: ExactTask) => Promise<Uint8Array>;
}

/** Undefined if the data takes `limit` bytes or more. */
export function tryWay(
  kernel: GifEncoderKernel,
  image: IndexedImage,
  { skipping, clearing }: Way,
  limit = Infinity,
): Uint8Array | undefined {
  const stored = skipping === 'least' ? image.stored.map((pixel) => pixel % MAY_SKIP) : image.stored;
  const skipsStretches = skipping === 'stretches' && image.hasChoice;
  return kernel.compressExactly({ ...image, stored, skipsStretches, clearing, limit });
}

/**
 * Skipping freely, with a table that is cleared, is never far off. Any other way can double the size of a picture that
 * it does not suit, so the safe one is tried too when that does badly.
 */
export function compressInWay(kernel: GifEncoderKernel, task: ExactTask): Uint8Array {
  const bytes = tryWay(kernel, task, task)!;
  const skipsSafely = task.skipping === 'freely' || !task.hasChoice;
  const clearsSafely = task.clearing !== 'never';
  if ((skipsSafely && clearsSafely) || bytes.length <= task.expectedBytes) return bytes;
  const safe: Way = { skipping: 'freely', clearing: clearsSafely ? task.clearing : 'full' };
  return tryWay(kernel, task, safe, bytes.length) ?? bytes;
}
