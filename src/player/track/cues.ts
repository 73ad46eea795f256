import type { AnimationInfo } from '../../sources/animation/animation.ts';
import { playOf, positionOf, type Timeline } from '../../timeline/timeline.ts';
import type { Emit, EngineOptions } from '../options.ts';

type Markers = EngineOptions['markers'];

/** Calls back for all that begins with a step of play: another play, another segment of a queue, or a marked frame. */
export function emitCues(timeline: Timeline, step: number, markers: Markers, emit: Emit): void {
  const { frames, entries } = timeline;
  const position = positionOf(timeline, step);
  const stepBefore = Math.max(step - 1, 0);
  const entry = entries[position];
  if (playOf(timeline, step) > playOf(timeline, stepBefore)) emit('onLoop');
  if (entry !== entries[positionOf(timeline, stepBefore)]) emit('onSegmentChange', entry.segment!);
  const frame = entry.originals?.get(frames[position]) ?? frames[position];
  for (const name in markers) if (markers[name]?.includes(frame)) emit('onMarker', name);
}

/** Throws a `RangeError` for a marker on a frame that the source lacks. */
export function checkMarkers({ durations, complete, fallback }: AnimationInfo, markers: Markers): void {
  if (!complete || fallback) return;
  for (const name in markers) {
    const frame = markers[name]?.find((each) => each >= durations.length);
    if (!frame) continue;
    throw new RangeError(`The marker "${name}" is on frame ${frame}, but the frames are 0 to ${durations.length - 1}.`);
  }
}
