import { sameValue } from '../base/same-value.ts';
import { queueOf, type QueueOptions, type SourceTiming } from './queue.ts';
import { createTimeline, type Timeline } from './timeline.ts';

/** The options that override a source's timing. */
export interface TimingOptions extends QueueOptions {
  playbackRate?: number;
  /** Plays a queue as if it were one segment, so that play can go back through it. */
  joinsQueue?: boolean;
}

/**
 * Applies the options to a source. Gives nothing while the first frame to show has not arrived.
 * Throws a `RangeError` for a segment that the source lacks.
 */
export function timelineFor(source: SourceTiming, options: TimingOptions): Timeline | undefined {
  const queue = queueOf(source, options);
  const firstGrowing = queue.entries.findIndex(({ growing }) => growing);
  const isGrowing = firstGrowing >= 0;
  // A queue plays as far as it has arrived.
  const arrived = isGrowing ? queue.entries.slice(0, firstGrowing + 1) : queue.entries;
  const entries = arrived.filter(({ frames }) => frames.length > 0);
  if (entries.length === 0) return;

  const loopStart = options.joinsQueue ? 0 : Math.min(queue.loopStart, entries.length - 1);
  const loop = entries[loopStart];
  // Several entries loop together where tags go on with each other in a ring.
  const isRing = loopStart < entries.length - 1;
  const loopCount = options.loopCount ?? (isRing ? 0 : (loop.loopCount ?? source.loopCount));
  let position = 0;
  const intro = entries.slice(0, loopStart).flatMap(({ frames, direction }) => {
    const positions = frames.map(() => position++);
    return direction.endsWith('reverse') ? positions.reverse() : positions;
  });
  const frames = entries.flatMap((entry) => entry.frames);
  const timeline = createTimeline(frames, source.durations, loop.direction, loopCount, isGrowing, intro);
  return { ...timeline, entries: entries.flatMap((entry) => entry.frames.map(() => entry)) };
}

/** Whether two sets of options play any source alike. */
export function sameTiming(a: TimingOptions, b: TimingOptions): boolean {
  const timingOf = ({ segment, direction, loopCount, playbackRate = 1, joinsQueue }: TimingOptions): unknown[] => [
    segment,
    direction,
    loopCount,
    playbackRate,
    joinsQueue,
  ];
  return a === b || sameValue(timingOf(a), timingOf(b));
}
