import { checkDuration, plainFile, type FrameDuration, type StillImage } from '../parts/still-image.ts';

/** A source made by `frameSequence`. */
export interface FrameSequence {
  /** Tells it from other sources. */
  readonly kind: 'frame-sequence';
  /** One image a frame. */
  readonly images: readonly StillImage[];
  /** Milliseconds for all frames, or for each. Default 100. */
  readonly duration?: FrameDuration;
  /** Names for `segment` to play, each with its first and last frame: `{ walk: [0, 7] }`. */
  readonly tags?: Readonly<Record<string, readonly number[]>>;
}

/**
 * Describes an animation with one image a frame. Each image is loaded when it is about to be shown.
 * The result is plain data that compares by value, so it can be written inline in JSX.
 */
export function frameSequence(
  images: Iterable<StillImage>,
  { duration, tags }: Pick<FrameSequence, 'duration' | 'tags'> = {},
): FrameSequence {
  if (typeof images !== 'object' || !images?.[Symbol.iterator] || ArrayBuffer.isView(images)) {
    throw new TypeError('frameSequence takes a list of images, one a frame.');
  }
  const list = Array.from(images, (image, index) => plainFile(image, `Image ${index}`));
  if (list.length === 0) throw new RangeError('frameSequence needs at least one image.');
  checkDuration(duration, list.length);
  return { kind: 'frame-sequence', images: list, duration, tags };
}
