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
 * Describes an animation with one image a frame. The result is plain data that compares by value, so it can be written
 * inline in JSX. It never throws: a mistake fails the load.
 *
 * In or near the screen, it downloads its files: those that a seek or play needs, and then the rest from coarse
 * to fine. It fetches six at a time, or up to 32 over HTTP/2 or 3 on a fast line.
 *
 * If they would take more than 64 MiB, only every second, fourth or later one is fetched in advance.
 * Under Save-Data that is at most nine files, unless `buffer` is `'all'`. The others are fetched when they are needed, so
 * `complete` may stay false.
 *
 * `fetchOptions` apply to every URL, so `integrity` must list the hash of each file, separated by spaces.
 *
 * An image that fails is requested once more. Then its nearest neighbour stands in under its number, so the frame count and
 * the tags never change. A failed download is retried after 1, 2, 4… seconds, and when the browser comes back online. Its
 * warning goes away once it arrives.
 *
 * Images of different sizes sit at the top left, and the animation grows when a larger one loads.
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
