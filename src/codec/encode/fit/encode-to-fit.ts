import { ImageError } from '../../../base/image-error.ts';
import type { EncodeOptions } from '../../parts/writing/encode-options.ts';
import { encodeOnce } from '../encode-once.ts';
import type { FrameSupply, Reduction } from '../frame-supply.ts';
import { isUneditedGif } from '../stored-frames.ts';
import { chooseRung, type Trial } from './choose-rung.ts';
import { FrameStore } from './frame-store.ts';
import { buildLadder, type Rung } from './ladder.ts';
import { rehearse, sampleOf } from './rehearse.ts';
import { countKept } from './thin-frames.ts';

/** All passes together may cost as much as this many plain encodes. */
const BUDGET = 4;
/** A file that fills this share of the target ends the search. */
const CLOSE_ENOUGH = 0.85;
/** The shares of the target that a try aims at: as a rule, and when no like try could follow a miss. */
const AIM = 0.94;
const SAFE_AIM = 0.85;
/** Guesses are rough, so a try keeps every frame if that is likely to take no more than this share. */
const HOPEFUL_AIM = 1.3;

/** Finds the best file of at most `targetBytes`, by trying rungs of a ladder that leads down from the options given. */
export function encodeToFit(
  supply: FrameSupply,
  options: EncodeOptions,
  targetBytes: number,
): Promise<Uint8Array<ArrayBuffer>> {
  return new Fitting(supply, options, targetBytes).run();
}

class Fitting {
  readonly #supply: FrameSupply;
  readonly #options: EncodeOptions;
  readonly #targetBytes: number;
  readonly #store: FrameStore;
  readonly #trials: Trial[] = [];
  #spent = 1;
  #reported = 0;

  constructor(supply: FrameSupply, options: EncodeOptions, targetBytes: number) {
    this.#supply = supply;
    this.#options = options;
    this.#targetBytes = targetBytes;
    this.#store = new FrameStore(supply);
  }

  async run(): Promise<Uint8Array<ArrayBuffer>> {
    const plain = await encodeOnce(
      { ...this.#supply, read: () => this.#store.readFirst() },
      { ...this.#options, onProgress: ({ frames, total }) => this.#report(frames / BUDGET, total) },
    );
    const file = plain.length <= this.#targetBytes ? plain : await this.#descend(plain.length);
    const count = this.#supply.count ?? this.#store.durations.length;
    this.#report(count, count);
    return file;
  }

  async #descend(plainBytes: number): Promise<Uint8Array<ArrayBuffer>> {
    await this.#store.complete(this.#options.signal);
    const targetBytes = this.#targetBytes;
    const { fitWatcher } = this.#supply;
    const ladder = await this.#buildLadder((targetBytes * AIM) / plainBytes);
    this.#trials.push({ place: 0, bytes: plainBytes });
    let best: Uint8Array<ArrayBuffer> | undefined;
    while (!best || best.length < targetBytes * CLOSE_ENOUGH) {
      const place = this.#nextPlace(ladder, best !== undefined);
      if (place === undefined) break;
      const file = await this.#encode(this.#store, ladder[place]);
      this.#trials.push({ place, bytes: file.length });
      if (file.length > targetBytes) continue;
      best = file;
      fitWatcher?.onReduced(reductionOf(ladder[place]));
    }
    if (best) return best;
    const smallest = Math.min(...this.#trials.map(({ bytes }) => bytes));
    if (fitWatcher) throw fitWatcher.explainMiss(smallest);
    throw new ImageError(
      'limit',
      `The smallest file reached is ${smallest} bytes, over the ` +
        `targetBytes of ${targetBytes}. You need to resize the frames, or to allow more bytes.`,
    );
  }

  async #buildLadder(share: number): Promise<Rung[]> {
    const { durations, colors, flatColors } = this.#store;
    // An unedited GIF is kept exactly, however many colours its frames add up to.
    const { stored } = this.#supply;
    const isStored = this.#options.format === 'gif' && stored !== undefined && isUneditedGif(stored);
    const ladder = buildLadder(this.#options, {
      durations,
      flatColors,
      colors: isStored ? Math.min(colors, 256) : colors,
    });
    const timing = sampleOf(durations);
    if (!timing) return ladder;
    const sample = await this.#store.select(timing, this.#options.signal);
    const part = countKept(timing) / durations.length;
    return rehearse(
      ladder,
      share,
      async (rung) => (await this.#encode(sample, { ...rung, cost: rung.cost * part })).length,
    );
  }

  #nextPlace(ladder: Rung[], hasFit: boolean): number | undefined {
    const aimingAt = (share: number) => chooseRung(ladder, this.#trials, this.#targetBytes, this.#targetBytes * share);
    const likely = aimingAt(AIM);
    if (likely === undefined) return undefined;
    const lastWithAllFrames = ladder.filter(({ timing }) => !timing).length - 1;
    const place = aimingAt(HOPEFUL_AIM)! <= lastWithAllFrames ? Math.min(likely, lastWithAllFrames) : likely;
    // Until something fits, enough is kept back to try the lowest rung.
    const left = BUDGET - this.#spent - (hasFit ? 0 : ladder.at(-1)!.cost);
    if (hasFit) return ladder[place].cost <= left ? place : undefined;
    if (ladder[place].cost * 2 <= left) return place;
    const safe = aimingAt(SAFE_AIM)!;
    const affordable = ladder.findIndex(({ cost }, at) => at >= safe && cost <= left);
    return affordable < 0 ? ladder.length - 1 : affordable;
  }

  async #encode(store: FrameStore, rung: Rung): Promise<Uint8Array<ArrayBuffer>> {
    const total = this.#store.durations.length;
    const count = countKept(rung.timing ?? store.durations);
    const spentAt = (frames: number) => this.#spent + (rung.cost * frames) / count;
    const file = await encodeOnce(
      { read: () => store.read(rung), count, startEncoder: this.#supply.startEncoder },
      {
        ...this.#options,
        ...rung.options,
        onProgress: ({ frames }) => this.#report(Math.min((total * spentAt(frames)) / BUDGET, total - 1), total),
      },
    );
    this.#spent += rung.cost;
    return file;
  }

  /** The passes share one run of the count, so that it never goes back. */
  #report(share: number, total: number | undefined): void {
    const frames = Math.floor(share);
    if (frames <= this.#reported) return;
    this.#reported = frames;
    this.#options.onProgress?.({ frames, total });
  }
}

function reductionOf({ options: { quality, colors }, rounding, timing }: Rung): Reduction {
  return { quality, colors, rounding, frames: timing && countKept(timing) };
}
