import { unlessAborted } from '../../base/abort.ts';
import { ImageError } from '../../base/image-error.ts';
import { checkLimit, checkPixelLimit, resolveLimits, type Limits } from '../../base/limits.ts';
import type { Size } from '../../base/pixel-types.ts';
import type { Animation, AnimationInfo, FrameRequest, OpenContext, Picture } from '../parts/animation.ts';
import { withGivenTags } from '../parts/given-tags.ts';
import { loadImage } from '../parts/load-image.ts';
import { durationOf, type StillImage } from '../parts/still-image.ts';
import { checkSequence } from './check-sequence.ts';
import { createDownloads } from './downloads.ts';
import type { FrameSequence } from './frame-sequence.ts';
import { framedPicture, shrink, type Scale } from './framed-picture.ts';
import { LoadQueue } from './load-queue.ts';

/** Loads the first image, for its size. The others load when they are asked for. */
export async function openFrameSequence(sequence: FrameSequence, context: OpenContext): Promise<Animation> {
  checkSequence(sequence, context.fetchOptions);
  const animation = new SequenceAnimation(sequence, context);
  await animation.open();
  return animation;
}

class SequenceAnimation implements Animation {
  /** Its size is that of the largest frames so far: a file's size is not known until it is loaded. */
  info: AnimationInfo;
  readonly scalable = true;
  readonly #images: readonly StillImage[];
  readonly #context: OpenContext;
  readonly #limits: Limits;
  readonly #download: ReturnType<typeof createDownloads>;
  readonly #queue = new LoadQueue();

  constructor({ images, duration, tags }: FrameSequence, context: OpenContext) {
    this.#images = images;
    this.#context = context;
    this.#limits = resolveLimits(context.limits);
    checkLimit(this.#limits, 'maxFrames', images.length, `The sequence has ${images.length} frames`);
    const durations = images.map((_, index) => durationOf(duration, index));
    this.info = {
      width: 0,
      height: 0,
      durations,
      loopCount: 0,
      complete: true,
      tags: withGivenTags([], tags, images.length),
    };
    // A sequence has no one download whose progress could be told.
    this.#download = createDownloads({ ...context, onProgress: undefined });
  }

  async open(): Promise<void> {
    const first = await this.#load(0, this.#context.signal);
    try {
      for (const image of [first, ...this.#images]) this.#makeRoomFor(knownSize(image));
    } finally {
      first.close();
    }
  }

  async request({ indexes, size, purpose, signal, deliver }: FrameRequest): Promise<void> {
    const scale = { x: size.width / this.info.width, y: size.height / this.info.height };
    const stop = new AbortController();
    for (const cause of [signal, this.#context.signal]) {
      cause.throwIfAborted();
      cause.addEventListener('abort', () => stop.abort(cause.reason), { signal: stop.signal });
    }
    const isWanted = (index: number): boolean => !stop.signal.aborted && index < this.info.durations.length;

    const make = async (index: number): Promise<void> => {
      if (!isWanted(index)) return;
      const picture = await this.#picture(index, scale, stop.signal).catch((error) => this.#endAt(index, error));
      if (picture && isWanted(index)) deliver(index, picture);
      else picture?.close();
    };
    const jobs = indexes.map((index) => this.#queue.run(purpose, () => make(index)));
    await unlessAborted(Promise.all(jobs), stop.signal).finally(() => stop.abort());
  }

  async #picture(index: number, scale: Scale, signal: AbortSignal): Promise<Picture> {
    const full = await this.#load(index, signal);
    const frame = { width: full.width, height: full.height };
    let bitmap: ImageBitmap | undefined;
    try {
      if (this.#makeRoomFor(frame)) this.#context.onChange();
      bitmap = scale.x < 1 || scale.y < 1 ? await shrink(full, scale) : full;
    } finally {
      if (bitmap !== full) full.close();
    }
    return framedPicture(bitmap, frame, scale, () => this.info);
  }

  /** As in a file that breaks off, the frames before a bad one still play. */
  #endAt(index: number, error: unknown): void {
    if (index === 0 || !(error instanceof ImageError)) throw error;
    const { durations, warnings = [] } = this.info;
    if (index >= durations.length) return;
    const tags = this.info.tags
      ?.map((tag) => ({ ...tag, frames: tag.frames.filter((frame) => frame < index) }))
      .filter(({ frames }) => frames.length > 0);
    this.info = { ...this.info, durations: durations.slice(0, index), tags, warnings: [...warnings, error.message] };
    this.#context.onChange();
  }

  /** A download outlives the request that began it, since the frame will be wanted again. */
  async #load(index: number, signal: AbortSignal): Promise<ImageBitmap> {
    const image = this.#images[index];
    try {
      const data = typeof image === 'string' ? await this.#download(image) : image;
      return await loadImage(data, { signal, limits: this.#limits });
    } catch (error) {
      if (!(error instanceof ImageError)) throw error;
      throw new ImageError(error.code, `Image ${index} of the sequence: ${error.message}`, { cause: error });
    }
  }

  /** Returns whether the animation had to grow. */
  #makeRoomFor(size: Size): boolean {
    const width = Math.max(size.width, this.info.width);
    const height = Math.max(size.height, this.info.height);
    if (width === this.info.width && height === this.info.height) return false;
    checkPixelLimit(this.#limits, { width, height }, 'The sequence');
    this.info = { ...this.info, width, height };
    return true;
  }
}

/** The size of pixels, a bitmap, a canvas or a loaded `<img>`. Nothing for the rest. */
function knownSize(image: StillImage): Size {
  const { naturalWidth, naturalHeight, width, height } = image as Partial<HTMLImageElement>;
  const whole = (side: unknown): number => (Number.isInteger(side) ? (side as number) : 0);
  return { width: whole(naturalWidth ?? width), height: whole(naturalHeight ?? height) };
}
