import { defer, type Deferred } from '../../../../base/defer.ts';
import type { Pixels } from '../../../../base/pixel-types.ts';
import type { Change, Compressing, Situation } from '../../../parts/patches/patch-list.ts';
import { MARGIN } from './mask-blocks.ts';
import { surveyDetail } from './survey-detail.ts';

/** For a larger picture, lossless data takes too much time and memory to try unasked. 4K is just within it. */
const MOST_PIXELS = 2 ** 23;
/** With more bytes than this for its contrast, a patch is grainy, and lossless data is far too large to try. */
const GRAINY = 3.3;
/** The bytes of a patch that holds nothing. */
const LEAST_BYTES = 100;
/** The second patch is taken to be like this many that follow it. */
const PATCHES_TO_COME = 24;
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

/** The first frame, which waits for the second. */
interface Opening {
  change: Change;
  lossy: Compressing;
  chosen: Deferred<Uint8Array>;
}

/**
 * Chooses lossless or lossy data by the content. It encodes a patch both ways now and then, and keeps count of the
 * bytes by which lossless data leads. Lossy data smears the canvas, so the way back takes a whole frame, and a lead
 * that pays for that.
 */
export class LossChooser {
  readonly #encode: (change: Change, isLossless: boolean) => Compressing;
  #isLossless = false;
  #needsWholeFrame = false;
  #count = 0;
  #lead = 0;
  #spacing = CLOSEST_TRIALS;
  #nextTrial = CLOSEST_TRIALS;
  #trial: Trial | undefined;
  #opening: Opening | undefined;

  constructor(encode: (change: Change, isLossless: boolean) => Compressing) {
    this.#encode = encode;
  }

  /** How far round its change the next patch is drawn. */
  get margin(): number {
    if (this.#needsWholeFrame) return Infinity;
    return this.#isLossless ? 0 : MARGIN;
  }

  async compress(change: Change, { picture, isLast }: Situation): Promise<Compressing> {
    if (picture.width * picture.height > MOST_PIXELS) return this.#encode(change, false);
    const number = this.#count++;
    if (number === 0) return this.#compressFirst(change, isLast);
    return this.#opening
      ? this.#compressSecond(change, this.#opening, isLast)
      : this.#compressLater(change, picture, number);
  }

  /** A busy first frame may be worth keeping exactly for the sake of those drawn on it, so its choice is put off. */
  async #compressFirst(change: Change, isLast: boolean): Promise<Compressing> {
    const lossy = this.#encode(change, false);
    if (isLast) return (await this.#exactIfWithin(change, lossy, 0)) ?? lossy;
    const pixels = { ...change.pixels, data: change.pixels.data.slice() };
    this.#opening = { change: { pixels }, lossy, chosen: defer() };
    return { ...lossy, data: this.#opening.chosen.promise };
  }

  async #compressSecond(change: Change, first: Opening, isLast: boolean): Promise<Compressing> {
    this.#opening = undefined;
    const lossy = this.#encode(change, false);
    const lossless = grainOf(change) > 0 ? undefined : this.#encode(change, true);
    const lead = lossless ? (await leadOf(lossless, lossy)) * (isLast ? 1 : PATCHES_TO_COME) : -1;
    const exactFirst = await this.#exactIfWithin(first.change, first.lossy, Math.max(lead, 0));
    (exactFirst ?? first.lossy).data.then(first.chosen.resolve, first.chosen.reject);
    this.#isLossless = exactFirst !== undefined && lead >= 0;
    if (this.#isLossless) this.#addLead(lead, first.change.pixels);
    return this.#isLossless ? lossless! : lossy;
  }

  /** The change as lossless data, if that takes at most `extraBytes` more. */
  async #exactIfWithin(change: Change, lossy: Compressing, extraBytes: number): Promise<Compressing | undefined> {
    if (grainOf(change) > extraBytes * 2) return undefined;
    const lossless = this.#encode(change, true);
    return (await leadOf(lossless, lossy)) + extraBytes >= 0 ? lossless : undefined;
  }

  async #compressLater(change: Change, picture: Pixels, number: number): Promise<Compressing> {
    this.#needsWholeFrame = false;
    const grainBytes = grainOf(change);
    const matters = this.#isLossless || this.#lead > 0;
    if (grainBytes > 0 && matters) this.#addLead(-grainBytes, picture);

    const isLossless = this.#isLossless;
    const chosen = this.#encode(change, isLossless);
    if (this.#trial && number >= this.#trial.dueAt) await this.#settle(this.#trial, picture);
    // A trial that is due waits for the grain to end.
    if (number < this.#nextTrial || this.#trial || grainBytes > 0) return chosen;
    const weight = this.#spacing;
    this.#nextTrial = number + weight;
    this.#spacing = Math.min(weight * 2, FURTHEST_TRIALS);
    const rival = this.#encode(change, !isLossless);
    const [lossless, lossy] = isLossless ? [chosen, rival] : [rival, chosen];
    this.#trial = { lossless, lossy, weight, dueAt: number + Math.min(weight / 2, 4) };
    return chosen;
  }

  async #settle({ lossless, lossy, weight }: Trial, picture: Pixels): Promise<void> {
    this.#trial = undefined;
    this.#addLead((await leadOf(lossless, lossy)) * weight, picture);
  }

  #addLead(bytes: number, picture: Pixels): void {
    // One trial can mislead, and the animation may soon end, so a whole frame has to be earned twice.
    const enough = LEAST_BYTES + 2 * surveyDetail({ pixels: picture }).exactBytes;
    const lead = this.#lead + bytes;
    this.#lead = Math.min(Math.max(lead, 0), enough);
    const changes = this.#isLossless ? lead < 0 : lead > enough;
    if (!changes) return;
    this.#isLossless = !this.#isLossless;
    this.#needsWholeFrame = this.#isLossless;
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
  // The grain may lie where nothing changes, or come only of leaving that out.
  const { exactBytes, contrast } = surveyDetail(change);
  const limit = LEAST_BYTES + contrast * GRAINY;
  const fewest =
    exactBytes > limit && change.below
      ? Math.min(exactBytes, surveyDetail({ pixels: change.pixels }).exactBytes)
      : exactBytes;
  return fewest > limit ? fewest / 2 : 0;
}
