import { unlessAborted } from '../../base/abort.ts';
import { checkLimit, checkPixelLimit, resolveLimits, type Limits } from '../../base/limits.ts';
import type { Size } from '../../base/pixel-types.ts';
import type { Animation, AnimationInfo, FrameRequest, OpenContext, Picture } from '../animation/animation.ts';
import type { FrameDemand } from '../animation/frame-demand.ts';
import { withGivenTags } from '../animation/given-tags.ts';
import { nearestFrame } from '../animation/nearest-frame.ts';
import { durationOf, type StillImage } from '../still/still-image.ts';
import { checkSequence } from './check-sequence.ts';
import { firstSize } from './first-size.ts';
import type { FrameSequence } from './frame-sequence.ts';
import { framedPicture, type Scale } from './framed-picture.ts';
import { LoadQueue } from './load-queue.ts';
import { SequenceImages } from './sequence-images.ts';
import { SequenceLoader } from './sequence-loader.ts';
import { TypicalTime } from './typical-time.ts';

/** Loads the first image that it can, for its size. The others load as its players need them. */
export async function openFrameSequence(
  sequence: FrameSequence,
  context: OpenContext,
  firstRequest?: Promise<Response>,
): Promise<Animation> {
  checkSequence(sequence, context.fetchOptions);
  const animation = new SequenceAnimation(sequence, context, firstRequest);
  await animation.open(sequence.images, firstRequest);
  return animation;
}

class SequenceAnimation implements Animation {
  /** Its size is that of the largest frames so far: a file's size is not known until it is loaded. */
  info: AnimationInfo;
  readonly scalable = true;
  readonly standIn = nearestFrame;
  readonly lanes = Math.min(Math.max(globalThis.navigator?.hardwareConcurrency ?? 2, 2), 4);
  readonly #context: OpenContext;
  readonly #limits: Limits;
  readonly #images: SequenceImages;
  readonly #loader: SequenceLoader;
  readonly #decoders = new LoadQueue(this.lanes + 1);
  readonly #decodeTime: TypicalTime;

  constructor({ images, duration, tags }: FrameSequence, context: OpenContext, firstRequest?: Promise<Response>) {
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
    this.#images = new SequenceImages(images, context, firstRequest, this.#reportFailures);
    this.#loader = new SequenceLoader(this.#images, context);
    this.#decodeTime = new TypicalTime(context.now);
  }

  get missing(): ReadonlySet<number> {
    return this.#images.missing;
  }

  async open(images: readonly StillImage[], firstRequest: Promise<Response> | undefined): Promise<void> {
    const first = await firstSize(this.#images, firstRequest, this.#context);
    for (const size of [first, ...images.map(knownSize)]) this.#makeRoomFor(size);
  }

  refine(demands: FrameDemand[], has: (index: number) => boolean): FrameDemand[] {
    const { isAtHand } = this.#images;
    return this.#loader.refine(demands, { delay: this.#decodeTime.value, lanes: this.lanes, isAtHand, has });
  }

  async request({ indexes, size, purpose, signal, deliver }: FrameRequest): Promise<void> {
    const scale = { x: Math.min(size.width / this.info.width, 1), y: Math.min(size.height / this.info.height, 1) };
    const stop = new AbortController();
    for (const cause of [signal, this.#context.signal]) {
      cause.throwIfAborted();
      cause.addEventListener('abort', () => stop.abort(cause.reason), { signal: stop.signal });
    }

    const make = async (index: number): Promise<void> => {
      if (stop.signal.aborted) return;
      const picture = await this.#decodeTime.measure(() => this.#picture(index, scale, stop.signal));
      if (stop.signal.aborted) picture.close();
      else deliver(index, picture);
    };
    const jobs = indexes.map(async (index) => {
      await this.#images.fetch(index, purpose, stop.signal);
      await this.#decoders.run(purpose, () => make(index));
    });
    await unlessAborted(Promise.all(jobs), stop.signal).finally(() => stop.abort());
  }

  async #picture(index: number, scale: Scale, signal: AbortSignal): Promise<Picture> {
    const own = await this.#images.load(index, scale, signal);
    const frame = own ?? (await this.#images.loadNeighbour(index, scale, signal));
    try {
      if (this.#makeRoomFor(frame.size)) this.#context.onChange();
    } catch (error) {
      frame.bitmap.close();
      throw error;
    }
    const isOutdated = (): boolean => !own && !this.#images.failures.has(index);
    return framedPicture(frame, scale, { box: () => this.info, isOutdated });
  }

  #reportFailures = (hasRecovered: boolean): void => {
    const { warnings } = this.#images.failures;
    // What is made from the frames, such as a thumbnail, takes a new list as the sign that they have changed.
    const durations = hasRecovered ? [...this.info.durations] : this.info.durations;
    this.info = { ...this.info, warnings, durations };
    this.#context.onChange();
  };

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
