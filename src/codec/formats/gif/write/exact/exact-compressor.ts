import { CLEARINGS } from '../../../../../kernels/gif-encoder/exact-kernel.ts';
import { SKIPPINGS, tryWay, type ExactTools, type Way } from './exact-ways.ts';
import type { IndexedImage } from './index-image.ts';

/** Data shorter than this cannot have filled the LZW table. */
const BYTES_TO_FILL = 5000;
/** A trial that brings the size below this share changes the way, and is soon followed by another. */
const CLEAR_GAIN = 0.985;
/** How far the rate may rise after a trial before the way counts as doing badly. */
const WORSE = 1.15;
/** An image with this many times more or fewer changes than the last trial's may suit another way. */
const OTHER_SCENE = 2;
/** So few pixels are compressed in every way each time. */
const FEW_PIXELS = 8000;
/** An image with this many changes is worth sending to another thread. */
const MANY_CHANGES = 2 ** 15;

/** Compresses exact images. No one way suits all pictures, so it tries the others now and then, and keeps the best. */
export class ExactCompressor {
  private readonly tools: ExactTools;
  private readonly trialSpacing: number;
  private way: Way = { skipping: 'freely', clearing: 'full' };
  private untilTrial = 0;
  /** The trials in a row that have changed nothing. Each puts the next further off. */
  private idleTrials = 0;
  /** The changed pixels at the last trial, and the bytes for each. */
  private changes = 1;
  private rate = 0;
  private isFirst = true;

  constructor(tools: ExactTools, trialSpacing: number) {
    this.tools = tools;
    this.trialSpacing = trialSpacing;
  }

  /** Only a large image gives a promise. */
  compress(image: IndexedImage): Uint8Array | Promise<Uint8Array> {
    if (image.values.length <= FEW_PIXELS) return this.tryAll(image).bytes;
    const changes = image.changedCount + 1;
    const isOtherScene = changes > this.changes * OTHER_SCENE || changes < this.changes / OTHER_SCENE;
    if (isOtherScene) this.idleTrials = 0;
    if (--this.untilTrial <= 0 || isOtherScene) return this.holdTrial(image);
    const { kernel, shareExact } = this.tools;
    const expectedBytes = this.rate * changes * WORSE;
    if (changes > MANY_CHANGES) return shareExact({ ...image, ...this.way, expectedBytes });
    const bytes = tryWay(kernel, image, this.way)!;
    return bytes.length > expectedBytes ? this.holdTrial(image) : bytes;
  }

  private holdTrial(image: IndexedImage): Uint8Array {
    const { bytes, way, share } = this.tryAll(image);
    const hasGained = share < CLEAR_GAIN;
    if (hasGained) this.way = way;
    // A first image has nothing to skip, and so teaches little.
    this.idleTrials = hasGained || this.isFirst ? 0 : this.idleTrials + 1;
    const { trialSpacing, idleTrials } = this;
    this.untilTrial =
      idleTrials === 0 ? Math.ceil(trialSpacing / 8) : trialSpacing * Math.min(idleTrials, trialSpacing);
    this.isFirst = false;
    this.changes = image.changedCount + 1;
    this.rate = bytes.length / this.changes;
    return bytes;
  }

  /** The smallest data, its way, and its share of what the way in use takes. */
  private tryAll(image: IndexedImage): { bytes: Uint8Array; way: Way; share: number } {
    const { kernel } = this.tools;
    let { way } = this;
    let bytes = tryWay(kernel, image, way)!;
    const usualLength = bytes.length;
    function challenge(rival: Way): void {
      const smaller = tryWay(kernel, image, rival, bytes.length);
      if (smaller) [bytes, way] = [smaller, rival];
    }
    for (const skipping of image.hasChoice ? SKIPPINGS : []) {
      if (skipping !== this.way.skipping) challenge({ ...way, skipping });
    }
    for (const clearing of bytes.length < BYTES_TO_FILL ? [] : CLEARINGS) {
      if (clearing !== this.way.clearing) challenge({ ...way, clearing });
    }
    return { bytes, way, share: bytes.length / usualLength };
  }
}
