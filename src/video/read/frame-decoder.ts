import { damaged, missingCodec } from '../errors.ts';
import { DecoderPass, type TimedFrame } from './decoder-pass.ts';
import type { FrameIndex } from './frame-index.ts';
import type { VideoTrack } from './video-track.ts';

/**
 * A decoder holds back some frames until it has more packets, and does not say how many. So it is given twice as many each
 * time that it has taken in all and stays silent for this many milliseconds.
 */
const SILENCE = 40;
const LEAST_DEPTH = 8;
const MOST_DEPTH = 64;
/** After this many milliseconds of silence, it has hung. */
const LONGEST_SILENCE = 20_000;

/** Decodes any frame of a track: it moves on from where it is, or starts again at a key frame. */
export class FrameDecoder {
  /** After a failure, the first frame of that run that it did not give. */
  failedAt = 0;
  readonly #track: VideoTrack;
  readonly #index: FrameIndex;
  #pass: DecoderPass | undefined;
  #depth = LEAST_DEPTH;
  #wake: (() => void) | undefined;

  constructor(track: VideoTrack, index: FrameIndex) {
    this.#track = track;
    this.#index = index;
  }

  /** Whether it gets to a frame without starting again. */
  reaches(frame: number): boolean {
    const time = this.#index.times[frame];
    return !!this.#pass?.reaches(time, this.#index.runStart(time));
  }

  /**
   * The next picture on the way to a frame, and its own number, which is -1 if an edit list leaves it out. It is the
   * caller's to close. Calls must not overlap.
   */
  async nextToward(frame: number, isBackward: boolean): Promise<[picture: VideoFrame, frame: number]> {
    const index = this.#index;
    const time = index.times[frame];
    try {
      if (!this.reaches(frame)) {
        this.close();
        this.#pass = new DecoderPass(this.#track, index.runStart(time), () => this.#wake?.());
      }
      const [picture, shownAt] = await this.#take(this.#pass!, isBackward ? time : undefined);
      const reached = index.frameAt(shownAt);
      if (shownAt <= time) return [picture, index.times[reached] === shownAt ? reached : -1];
      // A frame that is passed over would be sought again and again.
      return [picture, frame];
    } catch (error) {
      const { name } = error as Error;
      if (name === 'AbortError') throw error;
      const lastGood = this.#pass?.lastTaken ?? -Infinity;
      this.failedAt = lastGood >= index.times[0] ? index.frameAt(lastGood) + 1 : index.frameAt(index.runStart(time));
      this.close();
      if (name === 'NotSupportedError') throw missingCodec(this.#track.config.codec, error);
      throw damaged(`Frame ${this.failedAt} of the video cannot be decoded`, error);
    }
  }

  /** Gives the decoder back, with the frames that it had ready. A call that is under way rejects with an `AbortError`. */
  close(): void {
    this.#pass?.close();
    this.#pass = undefined;
  }

  async #take(pass: DecoderPass, stopAfter: number | undefined): Promise<TimedFrame> {
    for (let silence = 0; silence < LONGEST_SILENCE;) {
      pass.feed(this.#depth, stopAfter);
      const taken = pass.take();
      if (taken) return taken;
      const isSilent = await this.#waitForChange(pass.isReading);
      silence = isSilent ? silence + SILENCE : 0;
      if (isSilent && pass.isIdle) this.#depth = Math.min(this.#depth * 2, MOST_DEPTH);
    }
    throw new Error('The decoder does not answer.');
  }

  /** Says whether it gave up. A download may take as long as it likes. */
  #waitForChange(isReading: boolean): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = isReading ? undefined : setTimeout(resolve, SILENCE, true);
      this.#wake = () => {
        clearTimeout(timer);
        resolve(false);
      };
    });
  }
}
