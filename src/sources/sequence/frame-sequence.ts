import { withoutAbsent } from '../../base/without-absent.ts';
import { plainFile, type FrameDuration, type StillImage } from '../still/still-image.ts';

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
 * The result is plain data that compares by value, so it can be written inline in JSX. It never throws: a mistake fails
 * the load.
 */
export function frameSequence(
  images: Iterable<StillImage>,
  options: Pick<FrameSequence, 'duration' | 'tags'> = {},
): FrameSequence {
  const { duration, tags } = options ?? {};
  const isList = typeof images === 'object' && Symbol.iterator in Object(images) && !ArrayBuffer.isView(images);
  const list = isList ? Array.from(images, plainFile) : [];
  return { kind: 'frame-sequence', images: list, ...withoutAbsent({ duration, tags }) };
}
