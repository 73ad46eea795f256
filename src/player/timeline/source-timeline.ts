import type { AnimationInfo } from '../../sources/parts/animation.ts';
import type { PlayerOptions } from '../types.ts';
import { createTimeline, type Timeline } from './timeline.ts';

/**
 * Applies the options to a source. Gives nothing while the first frame to show has not arrived.
 * Throws a `RangeError` for a segment that the source lacks.
 */
export function timelineFor(info: AnimationInfo, options: PlayerOptions): Timeline | undefined {
  const { durations, complete, tags = [] } = info;
  const segment = info.fallback ? undefined : options.segment;
  const tag = tags.find(({ name }) => name === segment);
  if (typeof segment === 'string' && !tag) {
    const known = tags.map(({ name }) => `"${name}"`).join(', ') || 'none';
    throw new RangeError(`There is no tag "${segment}". The tags of this source are: ${known}.`);
  }
  const [first, last] = typeof segment === 'object' ? segment : [0, Infinity];
  const direction = options.direction ?? tag?.direction ?? 'normal';
  const loopCount = options.loopCount ?? tag?.loopCount ?? info.loopCount;
  const growing = !complete && last >= durations.length;
  const startIsMissing = first >= durations.length || direction.endsWith('reverse');
  if (growing && startIsMissing) return;
  if (first >= durations.length) {
    throw new RangeError(`The segment starts at frame ${first}, but the last frame is ${durations.length - 1}.`);
  }
  const frames = tag?.frames ?? [...durations.keys()].slice(first, last + 1);
  return createTimeline(frames, durations, direction, loopCount, growing);
}
