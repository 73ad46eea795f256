import type { EncodeInput } from '../parts/writing/encode-options.ts';

/** What `encodeImage` takes. */
export type Frames = EncodeInput | Iterable<EncodeInput> | AsyncIterable<EncodeInput>;

export function checkFrames(frames: Frames): void {
  if (typeof frames !== 'object' || frames === null || ArrayBuffer.isView(frames)) {
    throw new TypeError('Expected pixels, or an iterable of frames. Open an encoded file with openImage first.');
  }
  if (frames instanceof Promise) throw new TypeError('Expected pixels or frames, not a promise. Put await before it.');
}

/** One picture counts as a list of one. */
export function iterableOf(frames: Frames): Iterable<EncodeInput> | AsyncIterable<EncodeInput> {
  return Symbol.asyncIterator in frames || Symbol.iterator in frames ? frames : [frames];
}

/** How many frames an opened image, a clip, an array or a list says it has. Undefined while more may arrive. */
export function countOf(frames: Frames): number | undefined {
  const { frameCount, length, complete } = frames as { frameCount?: number; length?: number; complete?: boolean };
  return complete === false ? undefined : (frameCount ?? length);
}
