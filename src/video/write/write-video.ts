import {
  BufferTarget,
  EncodedPacket,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
} from 'mediabunny';
import { ImageError } from '../../base/image-error.ts';
import type { Frame } from '../../base/pixel-types.ts';
import { countOf, type Frames } from '../../codec/encode/given-frames.ts';
import { shownFrames } from '../../codec/encode/shown-frames.ts';
import type { EncodeVideoOptions } from '../types.ts';
import { encoderConfigs } from './encoder-configs.ts';
import { FrameEncoder } from './frame-encoder.ts';
import { evenSize } from './to-yuv.ts';

/** A key frame comes at least this often, in milliseconds and in frames, which bounds the cost of a seek. */
const RUN_TIME = 2000;
const RUN_FRAMES = 60;
const WHITE = [255, 255, 255];

export async function writeVideo(frames: Frames, options: EncodeVideoOptions): Promise<Uint8Array<ArrayBuffer>> {
  const { signal, onProgress } = options;
  const total = countOf(frames);
  const writer = new VideoWriter(options);
  signal?.addEventListener('abort', writer.close);
  try {
    let count = 0;
    let held: Frame | undefined;
    for await (const frame of shownFrames(frames, signal)) {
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
  readonly #options: EncodeVideoOptions;
  readonly #output: Output<Mp4OutputFormat | WebMOutputFormat, BufferTarget>;
  #encoder: FrameEncoder | undefined;
  #codec: string | undefined;
  #track: EncodedVideoPacketSource | undefined;
  /** When each frame starts, in milliseconds, and when the last ends. */
  readonly #times = [0];
  #lastKey = 0;
  #written = 0;

  constructor(options: EncodeVideoOptions) {
    const format = options.format === 'mp4' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
    this.#options = options;
    this.#output = new Output({ format, target: new BufferTarget() });
  }

  async add(frame: Frame): Promise<void> {
    const times = this.#times;
    const index = times.length - 1;
    const isKey = times[index] - times[this.#lastKey] >= RUN_TIME || index - this.#lastKey >= RUN_FRAMES;
    if (isKey) this.#lastKey = index;
    // WebM counts whole milliseconds, and two frames cannot start together.
    times.push(times[index] + Math.max(frame.duration, 1));
    if (this.#encoder) await this.#encoder.add(index, frame, isKey).catch(this.#fail);
    else await this.#start(frame);
    await this.#store();
  }

  async finish(last: Frame): Promise<Uint8Array<ArrayBuffer>> {
    // An MP4 ends with the frame that is stored last, so no B-frame may come after this one.
    if (this.#codec === 'avc') await this.#encoder!.flush().catch(this.#fail);
    await this.add(last);
    await this.#encoder!.flush().catch(this.#fail);
    await this.#store();
    if (this.#written < this.#times.length - 1) this.#fail(new Error('It left frames out.'));
    await this.#output.finalize();
    return new Uint8Array(this.#output.target.buffer!);
  }

  close = (): void => this.#encoder?.close();

  /** A browser may claim a codec that it then cannot use, so each is tried with the first frame. */
  async #start(frame: Frame): Promise<void> {
    const size = evenSize(frame);
    let cause: unknown;
    for (const [codec, config] of encoderConfigs(size, this.#options)) {
      try {
        if (!(await VideoEncoder.isConfigSupported(config)).supported) continue;
        this.#options.signal?.throwIfAborted();
        this.#encoder = new FrameEncoder(config, this.#options.matte ?? WHITE);
        await this.#encoder.add(0, frame, true);
        await this.#encoder.flush();
      } catch (error) {
        cause = error;
        this.close();
        continue;
      }
      this.#codec = codec;
      this.#output.addVideoTrack((this.#track = new EncodedVideoPacketSource(codec)));
      return this.#output.start();
    }
    const hint = Math.min(size.width, size.height) < 16 ? ' H.264 may need 16 pixels a side.' : '';
    this.#fail(cause, `This browser cannot write a video of ${size.width}×${size.height} in this format.${hint}`);
  }

  /** Gives the encoded frames their real times. */
  async #store(): Promise<void> {
    for (const { index, chunk, metadata } of this.#encoder!.takeEncoded()) {
      const [start, end] = [this.#times[index] / 1000, this.#times[index + 1] / 1000];
      const packet = EncodedPacket.fromEncodedChunk(chunk).clone({ timestamp: start, duration: end - start });
      if (this.#codec === 'vp9' && packet.type === 'key') nameMatrix(packet.data);
      const decoderConfig = metadata?.decoderConfig && {
        ...metadata.decoderConfig,
        colorSpace: this.#encoder!.colorSpace,
      };
      await this.#track!.add(packet, { decoderConfig });
      this.#written++;
    }
  }

  #fail = (cause: unknown, what = "This browser's video encoder has failed."): never => {
    const other = this.#options.format === 'mp4' ? 'webm' : 'mp4';
    throw new ImageError('unsupported', `${what} Try another size, or the format '${other}'.`, { cause });
  };
}

/** Firefox leaves a VP9 key frame's matrix unknown, and players then disagree. It is the three bits after the sync code. */
function nameMatrix(keyFrame: Uint8Array): void {
  const bt709 = 2;
  const hasSyncCode = keyFrame.subarray(1, 4).join() === '73,131,66';
  if (hasSyncCode && keyFrame[4] >> 5 === 0) keyFrame[4] |= bt709 << 5;
}
