import { defer, type Deferred } from '../../base/abort.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import { NOMINAL_RATE } from './encoder-configs.ts';
import { toYuv, yuvSpaceFor, type YuvSpace } from './to-yuv.ts';

/** A frame as the encoder has written it. */
export interface EncodedFrame {
  index: number;
  chunk: EncodedVideoChunk;
  metadata: EncodedVideoChunkMetadata | undefined;
}

/** How many frames may wait in the encoder before the next is made. */
const MOST_WAITING = 4;
const FRAME_MICROSECONDS = 1e6 / NOMINAL_RATE;

/** One `VideoEncoder`, which knows frames by their numbers. */
export class FrameEncoder {
  readonly colorSpace: YuvSpace;
  readonly #config: VideoEncoderConfig;
  readonly #matte: readonly number[];
  readonly #encoder: VideoEncoder;
  readonly #encoded: EncodedFrame[] = [];
  readonly #failure: Deferred<never> = defer();

  constructor(config: VideoEncoderConfig, matte: readonly number[]) {
    this.colorSpace = yuvSpaceFor(config.codec);
    this.#matte = matte;
    this.#config = config;
    this.#encoder = new VideoEncoder({
      output: (chunk, metadata) => {
        this.#encoded.push({ index: Math.round(chunk.timestamp / FRAME_MICROSECONDS), chunk, metadata });
      },
      error: (error) => this.#failure.reject(error),
    });
    this.#encoder.configure(config);
  }

  /** Resolves when there is room for the next. */
  async add(index: number, pixels: Pixels, keyFrame: boolean): Promise<void> {
    if (this.#encoder.state === 'closed') return this.#failure.promise;
    const frame = new VideoFrame(toYuv(pixels, this.#matte, this.colorSpace), {
      format: 'I420',
      codedWidth: this.#config.width,
      codedHeight: this.#config.height,
      colorSpace: this.colorSpace,
      timestamp: Math.round(index * FRAME_MICROSECONDS),
      duration: Math.round(FRAME_MICROSECONDS),
    });
    try {
      this.#encoder.encode(frame, { keyFrame });
    } finally {
      frame.close();
    }
    while (this.#encoder.encodeQueueSize > MOST_WAITING) {
      const taken = new Promise((resolve) => this.#encoder.addEventListener('dequeue', resolve, { once: true }));
      await Promise.race([taken, this.#failure.promise]);
    }
  }

  async flush(): Promise<void> {
    await (this.#encoder.state === 'closed' ? this.#failure.promise : this.#encoder.flush());
  }

  /** Those since the last call, in the order stored. */
  takeEncoded(): EncodedFrame[] {
    return this.#encoded.splice(0);
  }

  close(): void {
    this.#failure.reject(new DOMException('The encoder was closed.', 'AbortError'));
    if (this.#encoder.state !== 'closed') this.#encoder.close();
  }
}
