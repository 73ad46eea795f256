import { unlessAborted } from '../../base/abort.ts';
import type { Limits } from '../../base/limits.ts';
import { checkNames } from '../../base/options/check-names.ts';
import { shareThread } from '../../base/share-thread.ts';
import type { Frame, Size } from '../../base/pixel-types.ts';
import { WORKLOAD, type Workload } from '../../codec/parts/writing/workload.ts';
import { createPixels } from '../../pixels/buffers/pixels.ts';
import { FrameCopier } from '../read/frame-copier.ts';
import { FrameDecoder, type DecodedPicture } from '../read/frame-decoder.ts';
import type { FrameIndex } from '../read/frame-index.ts';
import { roundTime } from '../read/round-time.ts';
import type { VideoTrack } from '../read/video-track.ts';
import type { VideoClip } from '../types.ts';
import type { PickedFrame } from './pick-frames.ts';

/** The most memory for the frames that are kept while a clip is read backward. */
const KEPT_BYTES = 32 * 2 ** 20;
/** A decoder that has had no work for this many milliseconds is given back, as a list keeps its clip for good. */
const IDLE_TIME = 2000;

interface Opening {
  lifetime: AbortController;
  limits: Limits;
}

export class Clip implements VideoClip {
  readonly width: number;
  readonly height: number;
  readonly frameCount: number;
  readonly durations: readonly number[];
  readonly duration: number;
  readonly loopCount = 0;
  readonly hasSound: boolean;
  readonly warnings: readonly string[];
  readonly [WORKLOAD]: Workload;
  readonly #copier: FrameCopier;
  readonly #decoder: FrameDecoder;
  /** For each of its frames, that of the video. */
  readonly #frames: number[];
  readonly #lifetime: AbortController;
  /** Frames of the video that were passed on the way to a later one. */
  readonly #kept = new Map<number, Uint8ClampedArray>();
  #queue: Promise<unknown> = Promise.resolve();
  #lastAsked = -1;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(track: VideoTrack, index: FrameIndex, picked: PickedFrame[], size: Size, { lifetime, limits }: Opening) {
    this.width = size.width;
    this.height = size.height;
    this.frameCount = picked.length;
    this.durations = picked.map(({ duration }) => duration);
    this.duration = roundTime(this.durations.reduce((sum, duration) => sum + duration));
    this.hasSound = track.hasSound;
    this.warnings = [...index.warnings];
    this[WORKLOAD] = { frames: picked.length, pixels: picked.length * size.width * size.height, limits };
    this.#copier = new FrameCopier(track, { willReadFrequently: true });
    this.#decoder = new FrameDecoder(track, index);
    this.#frames = picked.map(({ frame }) => frame);
    this.#lifetime = lifetime;
    lifetime.signal.addEventListener('abort', this.#rest);
  }

  async frame(index: number, options: { signal?: AbortSignal } = {}): Promise<Frame> {
    checkNames('the options of frame', options, { signal: true });
    const { signal } = options;
    if (!Number.isInteger(index) || index < 0 || index >= this.frameCount) {
      throw new RangeError(`There is no frame ${index}. Use a whole number from 0 to ${this.frameCount - 1}.`);
    }
    const decoded = this.#queue.then(() => this.#decode(index, signal));
    this.#queue = decoded.catch(() => {});
    const data = await unlessAborted(unlessAborted(decoded, this.#lifetime.signal), signal);
    return { width: this.width, height: this.height, data, duration: this.durations[index] };
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Frame> {
    for (let index = 0; index < this.frameCount; index++) yield await this.frame(index);
  }

  close(): void {
    this.#lifetime.abort(new TypeError('The clip is closed. Open the video again.'));
  }

  async #decode(index: number, callerSignal: AbortSignal | undefined): Promise<Uint8ClampedArray> {
    callerSignal?.throwIfAborted();
    const { signal } = this.#lifetime;
    const target = this.#frames[index];
    const isBackward = index < this.#lastAsked;
    this.#lastAsked = index;
    clearTimeout(this.#idleTimer);
    try {
      const kept = this.#kept.get(target);
      this.#kept.delete(target);
      if (kept) return kept;
      this.#kept.clear();
      const room = isBackward ? Math.floor(KEPT_BYTES / (this.width * this.height * 4)) : 0;
      const nextWanted = this.#frames.slice(Math.max(index - room, 0), index);
      for (;;) {
        await shareThread();
        signal.throwIfAborted();
        callerSignal?.throwIfAborted();
        const picture = await this.#decoder.nextToward(target, { isBackward });
        const { frame } = picture;
        try {
          if (frame === target) return await this.#read(picture);
          if (nextWanted.includes(frame)) this.#kept.set(frame, await this.#read(picture));
        } finally {
          picture.close();
        }
      }
    } finally {
      if (!signal.aborted) this.#idleTimer = setTimeout(this.#rest, IDLE_TIME);
    }
  }

  async #read(picture: DecodedPicture): Promise<Uint8ClampedArray> {
    const size = { width: this.width, height: this.height };
    const pixels = await this.#copier.copy(picture, size, () => createPixels(size.width, size.height));
    return (pixels ?? this.#copier.draw(picture.color, size).getImageData(0, 0, size.width, size.height)).data;
  }

  #rest = (): void => {
    clearTimeout(this.#idleTimer);
    this.#decoder.close();
    this.#kept.clear();
    this.#copier.release();
  };
}
