import { DecoderPass, type Stream, type TimedFrame, type Way } from './decoder-pass.ts';

/**
 * A decoder holds back some frames until it has more packets, and does not say how many. So it is given twice as many each
 * time that it has taken in all and stays silent for this many milliseconds.
 */
const SILENCE = 40;
const LEAST_DEPTH = 8;
const MOST_DEPTH = 64;
/** After this many milliseconds of silence, it has hung. */
const LONGEST_SILENCE = 20_000;

/** Decodes any picture of a stream: it moves on from where it is, or starts again at a key frame. */
export class StreamDecoder {
  readonly #stream: Stream;
  #pass: DecoderPass | undefined;
  #depth = LEAST_DEPTH;
  #wake: (() => void) | undefined;

  constructor(stream: Stream) {
    this.#stream = stream;
  }

  /** Whether it gets to the picture at a time without starting again. */
  reaches(time: number): boolean {
    return !!this.#pass?.reaches(time, this.#stream.index.runStart(time));
  }

  /** The time of the first picture on the way to another that it has yet to give. */
  firstMissing(time: number): number {
    const { index } = this.#stream;
    const lastTaken = this.#pass?.lastTaken ?? -Infinity;
    return lastTaken === -Infinity ? index.runStart(time) : index.times[index.pictureAt(lastTaken) + 1];
  }

  /** The next picture on the way to the one at a time. It is the caller's to close. Calls must not overlap. */
  async nextToward(time: number, way: Way): Promise<TimedFrame> {
    if (!this.reaches(time)) {
      this.close();
      this.#pass = new DecoderPass(this.#stream, this.#stream.index.runStart(time), () => this.#wake?.());
    }
    const pass = this.#pass!;
    for (let silence = 0; silence < LONGEST_SILENCE;) {
      pass.feed(this.#depth, time, way);
      const taken = pass.take();
      if (taken) return taken;
      const isSilent = await this.#waitForChange(pass.isReading);
      silence = isSilent ? silence + SILENCE : 0;
      if (isSilent && pass.isIdle) this.#depth = Math.min(this.#depth * 2, MOST_DEPTH);
    }
    throw new Error('The decoder does not answer.');
  }

  /** Gives the decoder back, with the frames that it had ready. A call that is under way rejects. */
  close(): void {
    this.#pass?.close();
    this.#pass = undefined;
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
