import { isQueue, type Direction, type Segment, type Tag } from '../base/play-order.ts';

/** What a source says of its own timing. */
export interface SourceTiming {
  durations: readonly number[];
  loopCount: number;
  /** False while more frames may arrive. */
  complete: boolean;
  tags?: readonly Tag[];
}

/** The options that say which frames play. */
export interface QueueOptions {
  segment?: Segment | readonly Segment[];
  direction?: Direction;
  loopCount?: number;
}

/** One segment, as the source has it. */
interface Entry extends Partial<Tag> {
  segment: Segment | undefined;
  /** None while the first to show has not arrived. */
  frames: readonly number[];
  direction: Direction;
  /** Whether some of its frames have yet to arrive. */
  growing: boolean;
}

/**
 * The segments that play in turn, and the one from which they loop. A tag that goes on with another brings that along,
 * unless a `loopCount` says how it ends.
 */
export function queueOf(source: SourceTiming, options: QueueOptions): { entries: Entry[]; loopStart: number } {
  const { segment, direction, loopCount } = options;
  const entries = (isQueue(segment) ? segment : [segment]).map((each) => entryOf(source, each, direction));
  const lastListed = entries.length - 1;
  for (let last = lastListed; ; last++) {
    const { next } = entries[last];
    if (!next || loopCount !== undefined) return { entries, loopStart: last };
    const loopStart = entries.findIndex((entry, at) => at >= lastListed && entry.segment === next);
    if (loopStart >= 0) return { entries, loopStart };
    entries.push(entryOf(source, next, direction));
  }
}

/** Throws a `RangeError` for a segment that the source lacks. */
function entryOf(source: SourceTiming, segment: Segment | undefined, direction: Direction | undefined): Entry {
  const { durations, complete, tags = [] } = source;
  const tag = tags.find(({ name }) => name === segment);
  if (typeof segment === 'string' && !tag) {
    const known = tags.map(({ name }) => `"${name}"`).join(', ') || 'none';
    throw new RangeError(`There is no tag "${segment}". The tags of this source are: ${known}.`);
  }
  const [first, last] = typeof segment === 'object' ? segment : [0, Infinity];
  if (complete && first >= durations.length) {
    throw new RangeError(`The segment starts at frame ${first}, but the last frame is ${durations.length - 1}.`);
  }
  direction ??= tag?.direction ?? 'normal';
  const growing = !complete && last >= durations.length;
  const startIsMissing = growing && direction.endsWith('reverse');
  const frames = startIsMissing ? [] : (tag?.frames ?? [...durations.keys()].slice(first, last + 1));
  return { ...tag, segment, frames, direction, growing };
}
