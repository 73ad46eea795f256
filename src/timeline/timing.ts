import type { Direction, Tag } from '../base/play-order.ts';
import { sameValue } from '../base/same-value.ts';
import { createTimeline, type Timeline } from './timeline.ts';

/** What a source says of its own timing. */
export interface SourceTiming {
  durations: readonly number[];
  loopCount: number;
  /** False while more frames may arrive. */
  complete: boolean;
  tags?: readonly Tag[];
}

/** The options that override a source's timing. */
export interface TimingOptions {
  segment?: readonly [first: number, last: number] | string;
  direction?: Direction;
  loopCount?: number;
  playbackRate?: number;
}

/**
 * Applies the options to a source. Gives nothing while the first frame to show has not arrived.
 * Throws a `RangeError` for a segment that the source lacks.
 */
export function timelineFor(source: SourceTiming, options: TimingOptions): Timeline | undefined {
  const { durations, complete, tags = [] } = source;
  const { segment } = options;
  const tag = tags.find(({ name }) => name === segment);
  if (typeof segment === 'string' && !tag) {
    const known = tags.map(({ name }) => `"${name}"`).join(', ') || 'none';
    throw new RangeError(`There is no tag "${segment}". The tags of this source are: ${known}.`);
  }
  const [first, last] = typeof segment === 'object' ? segment : [0, Infinity];
  const direction = options.direction ?? tag?.direction ?? 'normal';
  const loopCount = options.loopCount ?? tag?.loopCount ?? source.loopCount;
  const growing = !complete && last >= durations.length;
  const startIsMissing = first >= durations.length || direction.endsWith('reverse');
  if (growing && startIsMissing) return;
  if (first >= durations.length) {
    throw new RangeError(`The segment starts at frame ${first}, but the last frame is ${durations.length - 1}.`);
  }
  const frames = tag?.frames ?? [...durations.keys()].slice(first, last + 1);
  return createTimeline(frames, durations, direction, loopCount, growing);
}

/** Whether two sets of options play any source alike. */
export function sameTiming(a: TimingOptions, b: TimingOptions): boolean {
  const timingOf = ({ segment, direction, loopCount, playbackRate = 1 }: TimingOptions): unknown[] => [
    segment,
    direction,
    loopCount,
    playbackRate,
  ];
  return a === b || sameValue(timingOf(a), timingOf(b));
}
