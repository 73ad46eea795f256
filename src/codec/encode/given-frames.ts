import { nextArrival } from '../../base/frame-arrival.ts';
import { isFrameSource, type FrameSource } from '../../base/frame-source.ts';
import { checkFrameSource } from '../../pixels/frame-source/check-frame-source.ts';
import type { EncodeInput } from '../parts/writing/encode-options.ts';
import { framesOf } from './source-frames.ts';

type FrameIterable = Iterable<EncodeInput> | AsyncIterable<EncodeInput>;

/** What `encodeImage` takes. */
export type Frames = EncodeInput | FrameSource | FrameIterable;

export function checkFrames(frames: Frames): void {
  if (typeof frames !== 'object' || frames === null || ArrayBuffer.isView(frames)) {
    throw new TypeError('Expected pixels, or an iterable of frames. Open an encoded file with openImage first.');
  }
  if (frames instanceof Promise) throw new TypeError('Expected pixels or frames, not a promise. Put await before it.');
  if (isFrameSource(frames) && !isIterable(frames)) checkFrameSource(frames);
}

/** Starts a pass over the frames. One picture counts as a list of one. */
export function iterableOf(frames: Frames, signal: AbortSignal | undefined): FrameIterable {
  // Where a source has an iterator, that knows best: it follows a stream, and has the durations that an operation gives.
  if (isIterable(frames)) return frames;
  return isFrameSource(frames) ? framesOf(frames, signal) : [frames];
}

/** Whether a second pass finds the same frames. Any iterable but an array may be a stream in disguise. */
export function isRepeatable(frames: Frames): boolean {
  return isFrameSource(frames) || Array.isArray(frames) || !isIterable(frames);
}

/** How many frames there are. Undefined where only reading them tells, or while more may arrive. */
export function countOf(frames: Frames): number | undefined {
  if (isFrameSource(frames)) return nextArrival(frames) ? undefined : frames.durations.length;
  return isIterable(frames) ? (frames as { length?: number }).length : 1;
}

/** The total number of plays, where the frames tell it. */
export function loopCountOf(frames: Frames): number | undefined {
  return (frames as Partial<FrameSource>).loopCount;
}

function isIterable(frames: Frames): frames is FrameIterable {
  return Symbol.asyncIterator in frames || Symbol.iterator in frames;
}
