import type { Reach } from '../base/reach.ts';
import { frameOf, positionOf, startOf, wrapPosition, type Timeline } from './timeline.ts';

/** The frames that play shows after a step and up to `lastStep`, in order. */
export function framesAfter(timeline: Timeline, step: number, reach: Reach, lastStep: number): number[] {
  const steps = distances(timeline, step, reach).map((distance) => step + distance);
  const played = steps.filter((next) => next <= lastStep);
  return [...new Set(played.map((next) => frameOf(timeline, next)))];
}

/** The frames that stepping by hand shows, whatever the order of play. `heading` is 1 or -1. */
export function framesBeside(timeline: Timeline, step: number, reach: Reach, heading: number): number[] {
  const { frames } = timeline;
  const position = positionOf(timeline, step);
  const wrapped = (distance: number): number => frames[wrapPosition(timeline, position + distance * heading)];
  return [...new Set(distances(timeline, step, reach).map(wrapped))];
}

/** 1, 2, 3 and so on, for each step within reach. */
function distances(timeline: Timeline, step: number, { least, most, time }: Reach): number[] {
  const until = startOf(timeline, step) + time;
  const isInReach = (distance: number): boolean =>
    distance <= least || (distance <= most && startOf(timeline, step + distance) <= until);
  const list: number[] = [];
  for (let distance = 1; isInReach(distance); distance++) list.push(distance);
  return list;
}
