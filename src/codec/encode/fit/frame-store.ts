import { ImageError } from '../../../base/image-error.ts';
import { shareThread } from '../../../base/share-thread.ts';
import type { Frame } from '../../../base/pixel-types.ts';
import { colorWords } from '../../../pixels/buffers/blend-words.ts';
import { colorSpaceOf, markColorSpace } from '../../../pixels/color/marks.ts';
import { FlatColors } from '../../../pixels/palette/flat-colors.ts';
import { markPage } from '../../../pixels/page-facts.ts';
import { listColors } from '../../../pixels/palette/histogram.ts';
import type { EncodeInput } from '../../parts/writing/encode-options.ts';
import { copyFrame, DEFAULT_DURATION } from '../check-input.ts';
import type { FrameSupply } from '../frame-supply.ts';
import type { Material, Rung } from './ladder.ts';
import { roundColors } from './round-colors.ts';
import { countKept, type Timing } from './thin-frames.ts';

const MIB = 2 ** 20;
/** Frames that could be read again are held up to this many bytes, which saves decoding and editing them again. */
const HELD_TO_SAVE_TIME = 128 * MIB;
/** Frames that cannot be read again are held up to this many. */
const HELD_AT_MOST = 512 * MIB;
/** Colours are counted in one frame of this many, which is enough for a plan. */
const COLOR_SPACING = 8;

/** Learns about the frames in the first pass, and gives them again for each rung. */
export class FrameStore implements Material {
  readonly durations: number[] = [];
  colors = 0;
  flatColors = 0;
  readonly #supply: Pick<FrameSupply, 'read' | 'count'>;
  #held: Frame[] | undefined = [];
  #bytes = 0;
  #isKnown = false;

  constructor(supply: Pick<FrameSupply, 'read' | 'count'>) {
    this.#supply = supply;
  }

  /** The frames as they are given. */
  async *readFirst(): AsyncGenerator<EncodeInput> {
    const source = this.#supply.read();
    if (Array.isArray(source)) this.#held = undefined;
    let index = 0;
    for await (const input of source) {
      if (index++ === this.durations.length) this.#note(input);
      yield input;
    }
    this.#isKnown = true;
  }

  /** Reads the frames through, unless the first pass did: that of an unedited file may go round them. */
  async complete(signal: AbortSignal | undefined): Promise<void> {
    if (this.#isKnown) return;
    const frames = this.readFirst();
    while (!(await frames.next()).done) await takeBreath(signal);
  }

  /** A store that holds some of the frames. */
  async select(timing: Timing, signal: AbortSignal | undefined): Promise<FrameStore> {
    const frames: EncodeInput[] = [];
    const store = new FrameStore({ read: () => frames, count: countKept(timing) });
    for await (const frame of this.read({ timing })) {
      frames.push(frame);
      await takeBreath(signal);
    }
    await store.complete(signal);
    return store;
  }

  /** The frames as a rung has them. None has a palette of its own, which a writer would keep at any quality. */
  async *read({ timing = this.durations, rounding }: Pick<Rung, 'timing' | 'rounding'>): AsyncGenerator<EncodeInput> {
    if (!this.#held && this.#supply.count === undefined) {
      throw new ImageError(
        'limit',
        `The file is over targetBytes, and its frames are too many to hold for another try (over ${HELD_AT_MOST / MIB} ` +
          'MiB). Give an array, an opened image or an ImageFrames, which can be read again.',
      );
    }
    let index = 0;
    for await (const input of this.#held ?? this.#supply.read()) {
      const duration = timing[index++];
      if (duration === undefined) continue;
      const frame = rounding || 'indexes' in input ? copyPixels(input) : input;
      if (rounding) roundColors(frame, rounding);
      yield { width: frame.width, height: frame.height, data: frame.data, colorSpace: frame.colorSpace, duration };
    }
  }

  #note(input: EncodeInput): void {
    const countsColors = this.durations.length % COLOR_SPACING === 0;
    // What is not a frame is refused by the encoder, which gets it next.
    this.durations.push(input?.duration ?? DEFAULT_DURATION);
    if (!countsColors && !this.#held) return;
    const frame = copyPixels(input);
    if (countsColors) {
      const words = colorWords(frame);
      this.colors = Math.max(this.colors, listColors(words, 256)?.colors.length ?? Infinity);
      this.flatColors = Math.max(this.flatColors, new FlatColors().add(words, frame.width).choose(Infinity).length);
    }
    this.#bytes += frame.data.length;
    if (this.#bytes > (this.#supply.count === undefined ? HELD_AT_MOST : HELD_TO_SAVE_TIME)) this.#held = undefined;
    this.#held?.push(frame);
  }
}

async function takeBreath(signal: AbortSignal | undefined): Promise<void> {
  await shareThread();
  signal?.throwIfAborted();
}

function copyPixels(input: EncodeInput): Frame {
  const { width, height, data, duration, page } = copyFrame(input);
  return markPage(markColorSpace({ width, height, data, duration }, colorSpaceOf(input)), page);
}
