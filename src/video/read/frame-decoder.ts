import { damaged, decoderTaken, isReclaimed, missingCodec } from '../errors.ts';
import type { Way } from './decoder-pass.ts';
import type { FrameIndex } from './frame-index.ts';
import { StreamDecoder } from './stream-decoder.ts';
import type { VideoTrack } from './video-track.ts';

/** A decoder may fail through no fault of the file, as when the graphics card is reset. Damage fails a new one too. */
const MOST_FAILURES = 2;
/** A browser takes decoders back from a tab in the background. It should not do so again and again within one run. */
const MOST_RECLAIMS = 5;

/** One picture as the decoders lend it. */
export interface DecodedPicture {
  /** Its number, or -1 if it is only on the way to a frame. */
  frame: number;
  color: VideoFrame;
  /** Its brightness is the picture's alpha. */
  alpha: VideoFrame | undefined;
  close(): void;
}

/** How to go toward a frame. */
export interface Route extends Omit<Way, 'usefulFrom'> {
  /** Frames before this one may be left out. */
  firstOfUse?: number;
}

/** Decodes any frame of a track, with its transparency, and replaces a decoder that is lost. */
export class FrameDecoder {
  /** After a failure, the first frame on that way that it did not give. */
  failedAt = 0;
  readonly #track: VideoTrack;
  readonly #index: FrameIndex;
  readonly #color: StreamDecoder;
  readonly #alpha: StreamDecoder;
  /** Since it last got to a frame that was asked for. */
  #failures = 0;
  #untilClosed = new AbortController();

  constructor(track: VideoTrack, index: FrameIndex) {
    const { packets, config } = track;
    this.#track = track;
    this.#index = index;
    this.#color = new StreamDecoder({
      packets,
      config,
      index: index.color,
      dataOf: ({ data }) => data,
      isKey: ({ type }) => type === 'key',
    });
    this.#alpha = new StreamDecoder({
      packets,
      config,
      index: index.alpha,
      dataOf: ({ sideData }) => sideData.alpha,
      isKey: ({ timestamp }) => index.alpha.runStart(timestamp) === timestamp,
    });
  }

  /** Whether it gets to a frame without starting again. */
  reaches(frame: number): boolean {
    return this.#color.reaches(this.#index.times[frame]);
  }

  /** The next picture on the way to a frame. It is the caller's to close. Calls must not overlap. */
  async nextToward(frame: number, { firstOfUse = -1, ...way }: Route): Promise<DecodedPicture> {
    const { signal } = this.#untilClosed;
    const { times } = this.#index;
    const time = times[frame];
    for (;;) {
      let color: VideoFrame | undefined;
      let alpha: VideoFrame | undefined;
      let reached = time;
      try {
        [color, reached] = await this.#color.nextToward(time, { ...way, usefulFrom: times[firstOfUse] });
        if (this.#index.alpha.has(reached)) alpha = await this.#alphaAt(reached, way, signal);
        if (alpha && !haveOneSize(color, alpha)) throw new Error('Its alpha has another size than its colours.');
        // A frame that is passed over would be sought again and again.
        const isThere = reached >= time;
        if (isThere) this.#failures = 0;
        return lend(isThere ? frame : this.#index.frameNear(frame, reached), color, alpha);
      } catch (error) {
        color?.close();
        alpha?.close();
        signal.throwIfAborted();
        const firstMissing = (color ? this.#alpha : this.#color).firstMissing(reached);
        this.#closeDecoders();
        if (++this.#failures < (isReclaimed(error) ? MOST_RECLAIMS : MOST_FAILURES)) continue;
        this.#failures = 0;
        this.failedAt = times.findIndex((other) => other === time || (other >= firstMissing && other < time));
        throw this.#explain(error);
      }
    }
  }

  /** Gives the decoders back, with the frames that they had ready. A call that is under way rejects with an `AbortError`. */
  close(): void {
    this.#untilClosed.abort();
    this.#untilClosed = new AbortController();
    this.#closeDecoders();
  }

  async #alphaAt(time: number, way: Way, signal: AbortSignal): Promise<VideoFrame> {
    for (;;) {
      signal.throwIfAborted();
      const [alpha, reached] = await this.#alpha.nextToward(time, way);
      if (reached >= time) return alpha;
      alpha.close();
    }
  }

  #closeDecoders(): void {
    this.#color.close();
    this.#alpha.close();
  }

  #explain(error: unknown): Error {
    if (isReclaimed(error)) return decoderTaken(error);
    if ((error as Error).name === 'NotSupportedError') return missingCodec(this.#track.config.codec, error);
    return damaged(`Frame ${this.failedAt} of the video cannot be decoded`, error);
  }
}

function haveOneSize({ visibleRect: a }: VideoFrame, { visibleRect: b }: VideoFrame): boolean {
  return a!.width === b!.width && a!.height === b!.height;
}

function lend(frame: number, color: VideoFrame, alpha: VideoFrame | undefined): DecodedPicture {
  function close(): void {
    color.close();
    alpha?.close();
  }
  return { frame, color, alpha, close };
}
