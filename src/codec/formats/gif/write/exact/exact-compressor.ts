import { CLEARINGS, MAY_SKIP, type Clearing } from '../../../../../kernels/gif-encoder/exact-kernel.ts';
import type { IndexedImage } from './index-image.ts';

/**
 * Which unchanged pixels are skipped: whichever make a string longer, only the stretches that would take several
 * colours to draw, or only those whose colour the table lacks.
 */
type Skipping = 'freely' | 'stretches' | 'least';

const SKIPPINGS: Skipping[] = ['freely', 'stretches', 'least'];
/** Data shorter than this cannot have filled the LZW table. */
const BYTES_TO_FILL = 5000;
/** A trial that brings the size below this share changes the way, and is soon followed by another. */
const CLEAR_GAIN = 0.985;
/** Skipping freely is never far off, but the other ways can be. They go on trial when their rate rises this much. */
const WORSE = 1.15;
/** So few pixels are compressed in every way each time. */
const FEW_PIXELS = 8000;

/** Compresses exact images. No one way suits all pictures, so it tries the others now and then, and keeps the best. */
export class ExactCompressor {
  private readonly trialSpacing: number;
  private skipping: Skipping = 'freely';
  private clearing: Clearing = 'full';
  private untilTrial = 0;
  /** The bytes for each changed pixel at the last trial. */
  private rate = 0;
  private isFirst = true;

  constructor(trialSpacing: number) {
    this.trialSpacing = trialSpacing;
  }

  compress(image: IndexedImage): Uint8Array {
    const first = compress(image, this.skipping, this.clearing)!;
    const isSmall = image.pixelCount <= FEW_PIXELS;
    const rate = first.length / (image.changedCount + 1);
    const hasWorsened = this.skipping !== 'freely' && rate > this.rate * WORSE;
    if (!isSmall && !hasWorsened && --this.untilTrial > 0) return first;

    let best = first;
    let { skipping, clearing } = this;
    for (const rival of image.hasChoice ? SKIPPINGS.filter((way) => way !== this.skipping) : []) {
      const bytes = compress(image, rival, clearing, best.length);
      if (bytes) [best, skipping] = [bytes, rival];
    }
    for (const rival of best.length < BYTES_TO_FILL ? [] : CLEARINGS.filter((way) => way !== this.clearing)) {
      const bytes = compress(image, skipping, rival, best.length);
      if (bytes) [best, clearing] = [bytes, rival];
    }
    if (isSmall) return best;
    const hasGained = best.length < first.length * CLEAR_GAIN;
    // A table that is never cleared can double the size of the next picture, so that way is not kept.
    if (hasGained) [this.skipping, this.clearing] = [skipping, clearing === 'never' ? this.clearing : clearing];
    // A first image has nothing to skip, and so teaches little.
    this.untilTrial = hasGained || this.isFirst ? Math.ceil(this.trialSpacing / 8) : this.trialSpacing;
    this.isFirst = false;
    this.rate = best.length / (image.changedCount + 1);
    return best;
  }
}

/** Undefined if the data takes `limit` bytes or more. */
function compress(image: IndexedImage, skipping: Skipping, clearing: Clearing, limit = Infinity): Uint8Array | undefined {
  const { patch, transparent, minCodeSize, hasChoice } = image;
  const stored = skipping === 'least' ? image.stored.map((pixel) => pixel % MAY_SKIP) : image.stored;
  const skipsStretches = skipping === 'stretches' && hasChoice;
  return patch.compress({ stored, transparent, minCodeSize, skipsStretches, clearing, limit });
}
