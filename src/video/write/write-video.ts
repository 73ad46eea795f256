import { ImageError } from '../../base/image-error.ts';
import type { Frame, Size } from '../../base/pixel-types.ts';
import { countOf, type Frames } from '../../codec/encode/given-frames.ts';
import { shownFrames } from '../../codec/encode/shown-frames.ts';
import { isOpaque } from '../../pixels/buffers/is-opaque.ts';
import type { EncodeVideoOptions } from '../types.ts';
import { alphaConfig, alphaQuantizer, encoderConfigs, type Codec } from './encoder-configs.ts';
import { FrameEncoder } from './frame-encoder.ts';
import { spreadColors } from './spread-colors.ts';
import { alphaToYuv, opaqueYuv, toYuv } from './to-yuv.ts';
import { writeContainer } from './write-container.ts';

/** A key frame comes at least this often, in milliseconds and in frames, which bounds the cost of a seek. */
const RUN_TIME = 2000;
const RUN_FRAMES = 60;
const WHITE = [255, 255, 255];

interface WriteOptions extends EncodeVideoOptions {
  /** For a service that refuses VP8. */
  needsVp9?: boolean;
}

export async function writeVideo(frames: Frames, options: WriteOptions): Promise<Uint8Array<ArrayBuffer>> {
  const { signal, onProgress } = options;
  const total = countOf(frames);
  const writer = new VideoWriter(options);
  signal?.addEventListener('abort', writer.close);
  try {
    let count = 0;
    let held: Frame | undefined;
    for await (const frame of shownFrames(frames, signal, options.limits)) {
      if (held) await writer.add(held);
      signal?.throwIfAborted();
      held = frame;
      onProgress?.({ frames: ++count, total });
    }
    if (!held) throw new RangeError('There are no frames to encode. Give at least one, with a duration.');
    return await writer.finish(held);
  } finally {
    signal?.removeEventListener('abort', writer.close);
    writer.close();
  }
}

class VideoWriter {
  readonly #options: WriteOptions;
  #codec: Codec | undefined;
  #color: FrameEncoder | undefined;
  /** Made for the first frame that is not opaque. */
  #alpha: FrameEncoder | undefined;
  /** When each frame starts, in milliseconds, and when the last ends. */
  readonly #times = [0];
  /** The sum of the durations as they were given. */
  #elapsed = 0;
  /** The frames that start a run. */
  readonly #keys = new Set([0]);
  #lastKey = 0;

  constructor(options: WriteOptions) {
    this.#options = options;
  }

  /** It may change the frame's pixels. */
  async add(frame: Frame): Promise<void> {
    const { format, matte } = this.#options;
    const index = this.#schedule(frame.duration);
    const keepsAlpha = format === 'webm' && !matte;
    const alpha = keepsAlpha && !isOpaque(frame) ? alphaToYuv(frame) : undefined;
    if (alpha) spreadColors(frame);
    if (this.#color) await this.#addColors(index, frame).catch(this.#fail);
    else await this.#start(frame);
    if (alpha || this.#alpha) await this.#addAlpha(index, frame, alpha).catch(this.#fail);
  }

  async finish(last: Frame): Promise<Uint8Array<ArrayBuffer>> {
    // An MP4 ends with the frame that is stored last, so no B-frame may come after this one.
    if (this.#codec === 'avc') await this.#color!.flush().catch(this.#fail);
    await this.add(last);
    await Promise.all([this.#color!.flush(), this.#alpha?.flush()]).catch(this.#fail);
    const { colorSpace, encoded } = this.#color!;
    const alpha = this.#alpha?.encoded ?? [];
    return writeContainer({ codec: this.#codec!, colorSpace, color: encoded, alpha, times: this.#times });
  }

  close = (): void => {
    this.#color?.close();
    this.#alpha?.close();
  };

  /** Gives the next frame its time and its number. */
  #schedule(duration: number): number {
    const times = this.#times;
    const index = times.length - 1;
    const isKey = times[index] - times[this.#lastKey] >= RUN_TIME || index - this.#lastKey >= RUN_FRAMES;
    if (isKey) {
      this.#keys.add(index);
      this.#lastKey = index;
    }
    this.#elapsed += duration;
    // WebM counts whole milliseconds, and two frames cannot start together. Later frames make up for the delay.
    times.push(Math.max(this.#elapsed, times[index] + 1));
    return index;
  }

  /** A browser may claim a codec that it then cannot use, so each is tried with the first frame. */
  async #start(frame: Frame): Promise<void> {
    const { width, height } = frame;
    // WebKitGTK crashes if a question about an encoder is a page's first use of media.
    await VideoDecoder.isConfigSupported({ codec: 'vp8' });
    let cause: unknown;
    for (const [codec, config] of encoderConfigs({ width, height }, this.#options)) {
      if (this.#options.needsVp9 && codec !== 'vp9') continue;
      try {
        if (!(await VideoEncoder.isConfigSupported(config)).supported) continue;
        this.#options.signal?.throwIfAborted();
        this.#color = new FrameEncoder(config);
        await this.#addColors(0, frame);
        await this.#color.flush();
        this.#codec = codec;
        return;
      } catch (error) {
        cause = error;
        this.close();
      }
    }
    const hint = Math.min(width, height) < 16 ? ' H.264 may need 16 pixels a side.' : '';
    this.#fail(cause, `This browser cannot write a video of ${width}×${height} in this format.${hint}`);
  }

  async #addColors(index: number, frame: Frame): Promise<void> {
    const planes = toYuv(frame, this.#options.matte ?? WHITE, this.#color!.colorSpace);
    await this.#color!.add(planes, this.#keys.has(index));
  }

  async #addAlpha(index: number, size: Size, planes = opaqueYuv(size)): Promise<void> {
    if (!this.#alpha) {
      this.#alpha = new FrameEncoder(await alphaConfig(this.#color!.config), alphaQuantizer(this.#options));
      // Players decide by the first frame whether a video has alpha, so the frames so far need theirs too.
      const opaque = opaqueYuv(size);
      for (let earlier = 0; earlier < index; earlier++) await this.#alpha.add(opaque, this.#keys.has(earlier));
    }
    await this.#alpha.add(planes, this.#keys.has(index));
  }

  #fail = (cause: unknown, what = "This browser's video encoder has failed."): never => {
    if (this.#options.needsVp9) {
      throw new ImageError('unsupported', 'This browser cannot write VP9. Use another, such as Chrome.', { cause });
    }
    const other = this.#options.format === 'mp4' ? 'webm' : 'mp4';
    throw new ImageError('unsupported', `${what} Try another size, or the format '${other}'.`, { cause });
  };
}
