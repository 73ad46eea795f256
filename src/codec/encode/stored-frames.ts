import { LazyImage } from '../decode/lazy-image.ts';

/** Frames that are pictures of one file, just as it shows them. What the file stores of them can then save work. */
export interface StoredFrames {
  image: LazyImage;
  /** Which of its frames, in their order, and how long each lasts. */
  picks: readonly { index: number; duration: number }[];
}

/** Undefined unless the source is an opened image, whose frames must all be known by now. */
export function storedFramesOf(source: object): StoredFrames | undefined {
  if (!(source instanceof LazyImage)) return undefined;
  return { image: source, picks: source.durations.map((duration, index) => ({ index, duration })) };
}

/** Whether they are the first frames of a GIF, with their own timing. */
export function isUneditedGif({ image, picks }: StoredFrames): boolean {
  const { format, frames } = image;
  return format === 'gif' && picks.every(({ index, duration }, at) => index === at && duration === frames[at].duration);
}
