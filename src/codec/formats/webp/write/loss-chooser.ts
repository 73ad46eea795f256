import type { Pixels } from '../../../../base/pixel-types.ts';
import type { Change, Compressing } from '../../../parts/patches/patch-list.ts';
import { maskUnchanged } from '../../../parts/patches/mask-unchanged.ts';
import { surveyDetail } from './survey-detail.ts';

/** With more surprises than this for its contrast, a picture is grainy, and lossless data is far too large to try. */
const GRAINY = 3.5;
/** For a larger picture, lossless data takes too much time and memory to try unasked. 4K is just within it. */
const MOST_PIXELS = 2 ** 23;
/** The bytes of a patch that has no surprise at all. */
const LEAST_BYTES = 100;
/** While trials change nothing, the patches between them double from the first number to the second. */
const CLOSEST_TRIALS = 2;
const FURTHEST_TRIALS = 32;

/** A patch that is being encoded both ways. */
interface Trial {
  lossless: Compressing;
  lossy: Compressing;
  /** The patches that it stands for. */
  weight: number;
  /** The number of the patch at which its result counts. That does not depend on the threads, so nor does the file. */
  dueAt: number;
}

/**
 * Chooses lossless or lossy data by the content. It encodes a patch both ways now and then, and keeps count of the
 * bytes by which lossless data leads. Lossy data smears the canvas, so the way back takes a whole frame, and a lead
 * that pays for that.
 */
export class LossChooser {
  isLossless = true;
  /** Whether the next patch has to be a whole frame. */
  needsWholeFrame = false;
  readonly #encode: (change: Change, isLossless: boolean) => Compressing;
  #count = 0;
  #lead = 0;
  #spacing = CLOSEST_TRIALS;
  #nextTrial = 1;
  #trial: Trial | undefined;

  constructor(encode: (change: Change, isLossless: boolean) => Compressing) {
    this.#encode = encode;
  }

  /** `picture` is the whole canvas, once the change is drawn. */
  async compress(change: Change, picture: Pixels): Promise<Compressing> {
    if (picture.width * picture.height > MOST_PIXELS) {
      this.isLossless = false;
      return this.#encode(change, false);
    }
    const number = this.#count++;
    if (number === 0) return this.#compressFirst(change);
    this.needsWholeFrame = false;
    const isDue = number >= this.#nextTrial;
    const grainBytes = this.isLossless || isDue ? grainOf(change) : 0;
    if (grainBytes > 0) this.#addLead(-grainBytes, picture);

    const { isLossless } = this;
    const chosen = this.#encode(change, isLossless);
    if (this.#trial && number >= this.#trial.dueAt) await this.#settle(this.#trial, picture);
    if (!isDue) return chosen;
    const weight = this.#spacing;
    this.#nextTrial = number + weight;
    this.#spacing = Math.min(weight * 2, FURTHEST_TRIALS);
    if (grainBytes > 0) return chosen;
    const rival = this.#encode(change, !isLossless);
    const [lossless, lossy] = isLossless ? [chosen, rival] : [rival, chosen];
    this.#trial = { lossless, lossy, weight, dueAt: number + Math.min(weight, 4) };
    return chosen;
  }

  async #compressFirst(change: Change): Promise<Compressing> {
    const lossy = this.#encode(change, false);
    const lossless = grainOf(change) > 0 ? undefined : this.#encode(change, true);
    const lead = lossless ? await leadOf(lossless, lossy) : -1;
    this.isLossless = lead >= 0;
    this.#lead = Math.max(lead, 0);
    return this.isLossless ? lossless! : lossy;
  }

  async #settle({ lossless, lossy, weight }: Trial, picture: Pixels): Promise<void> {
    this.#trial = undefined;
    this.#addLead((await leadOf(lossless, lossy)) * weight, picture);
  }

  #addLead(bytes: number, picture: Pixels): void {
    const wholeFrameBytes = LEAST_BYTES + surveyDetail(picture).surprises;
    const lead = this.#lead + bytes;
    this.#lead = Math.min(Math.max(lead, 0), wholeFrameBytes);
    const changes = this.isLossless ? lead < 0 : lead > wholeFrameBytes;
    if (!changes) return;
    this.isLossless = !this.isLossless;
    this.needsWholeFrame = this.isLossless;
    this.#spacing = CLOSEST_TRIALS;
    this.#nextTrial = Math.min(this.#nextTrial, this.#count + CLOSEST_TRIALS);
  }
}

async function leadOf(lossless: Compressing, lossy: Compressing): Promise<number> {
  const [exact, inexact] = await Promise.all([lossless.data, lossy.data]);
  return inexact.length - exact.length;
}

/** About the bytes that lossless data would waste on a grainy change. 0 for any other. */
function grainOf(change: Change): number {
  const { surprises, contrast } = surveyDetail(change.pixels);
  if (surprises <= LEAST_BYTES + contrast * GRAINY) return 0;
  // The grain may lie where nothing changes.
  const masked = maskUnchanged(change);
  const fewest = masked ? Math.min(surveyDetail(masked).surprises, surprises) : surprises;
  return fewest > LEAST_BYTES + contrast * GRAINY ? fewest / 2 : 0;
}
