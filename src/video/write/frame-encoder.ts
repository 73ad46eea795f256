import { defer } from '../../base/defer.ts';
import { isReclaimed } from '../errors.ts';
import { NOMINAL_RATE } from './encoder-configs.ts';
import { yuvLayout, yuvSpaceFor, type YuvSpace } from './to-yuv.ts';

/** A frame as the encoder has written it. */
export interface EncodedFrame {
  index: number;
  chunk: EncodedVideoChunk;
  metadata: EncodedVideoChunkMetadata | undefined;
}

/** How many frames may wait in the encoder before the next is made. */
const MOST_WAITING = 4;
/** No encoder looks this far ahead, so one that owes as many frames is made to give them. */
const MOST_HELD = 100;
/** How many encoders may be lost over one frame. */
const MOST_RECLAIMS = 5;
const FRAME_MICROSECONDS = 1e6 / NOMINAL_RATE;

/** Encodes one stream. A browser takes an idle `VideoEncoder` from a tab in the background, and a new one then goes on. */
export class FrameEncoder {
  readonly config: VideoEncoderConfig;
  readonly colorSpace: YuvSpace;
  /** In the order stored. */
  readonly encoded: EncodedFrame[] = [];
  readonly #quantizer: number | undefined;
  /** How many of those, from the first, have no gap among them. A new encoder can go on from there. */
  #settled = 0;
  /** The frames after those. */
  readonly #held: { planes: Uint8Array; keyFrame: boolean }[] = [];
  /** The number of the frame to give the encoder next. */
  #next = 0;
  #encoder: VideoEncoder;
  #failure = defer<never>();
  #isClosed = false;

  /** `quantizer` is for a config that asks for one in place of a bit rate. */
  constructor(config: VideoEncoderConfig, quantizer?: number) {
    this.#quantizer = quantizer;
    this.config = config;
    this.colorSpace = yuvSpaceFor(config.codec);
    this.#encoder = this.#createEncoder();
  }

  /** Takes the planes of I420, and resolves when there is room for the next. */
  add(planes: Uint8Array, keyFrame: boolean): Promise<void> {
    this.#held.push({ planes, keyFrame });
    return this.#held.length > MOST_HELD ? this.flush() : this.#keepTrying(() => this.#feed());
  }

  async flush(): Promise<void> {
    await this.#keepTrying(async () => {
      await this.#feed();
      if (this.#encoder.state === 'closed') await this.#failure.promise;
      await Promise.race([this.#failure.promise, this.#encoder.flush()]);
    });
    if (this.#held.length > 0) throw new Error('It left frames out.');
  }

  close(): void {
    this.#isClosed = true;
    this.#failure.reject(new DOMException('The encoder was closed.', 'AbortError'));
    if (this.#encoder.state !== 'closed') this.#encoder.close();
  }

  #createEncoder(): VideoEncoder {
    const encoder = new VideoEncoder({ output: this.#receive, error: this.#failure.reject });
    encoder.configure(this.config);
    return encoder;
  }

  async #keepTrying(work: () => Promise<void>): Promise<void> {
    for (let lost = 1; ; lost++) {
      try {
        return await work();
      } catch (error) {
        if (!isReclaimed(error) || lost === MOST_RECLAIMS || this.#isClosed) throw error;
        this.encoded.length = this.#settled;
        this.#next = this.#settled;
        this.#failure = defer();
        this.#encoder = this.#createEncoder();
      }
    }
  }

  async #feed(): Promise<void> {
    while (this.#next < this.#settled + this.#held.length) {
      if (this.#encoder.state === 'closed') await this.#failure.promise;
      this.#encode(this.#next++);
      while (this.#encoder.encodeQueueSize > MOST_WAITING) {
        const taken = new Promise((resolve) => this.#encoder.addEventListener('dequeue', resolve, { once: true }));
        await Promise.race([taken, this.#failure.promise]);
      }
    }
  }

  #encode(index: number): void {
    const { planes, keyFrame } = this.#held[index - this.#settled];
    const { width, height } = this.config;
    const frame = new VideoFrame(planes, {
      format: 'I420',
      codedWidth: width,
      codedHeight: height,
      layout: yuvLayout(this.config),
      colorSpace: this.colorSpace,
      timestamp: Math.round(index * FRAME_MICROSECONDS),
      duration: Math.round(FRAME_MICROSECONDS),
    });
    try {
      this.#encoder.encode(frame, { keyFrame, vp9: { quantizer: this.#quantizer } } as VideoEncoderEncodeOptions);
    } finally {
      frame.close();
    }
  }

  #receive = (chunk: EncodedVideoChunk, metadata?: EncodedVideoChunkMetadata): void => {
    const count = this.encoded.push({ index: Math.round(chunk.timestamp / FRAME_MICROSECONDS), chunk, metadata });
    // A B-frame comes after a later frame, on which it depends.
    const hasGap = this.encoded.slice(this.#settled).some(({ index }) => index >= count);
    if (hasGap) return;
    this.#held.splice(0, count - this.#settled);
    this.#settled = count;
  };
}
