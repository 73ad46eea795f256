import { countKept, thinFrames, type Timing } from '../../../codec/encode/fit/thin-frames.ts';
import type { Compromise } from './preset-options.ts';
import type { Rules } from './rules.ts';

/** Up to this, a faster animation is better than one whose loop is broken. */
const MOST_SPEED = 1.25;
/** Sums of fractions of a millisecond are not exact. */
const HAIR = 1e-6;

export interface FittedTime {
  /** It ends where the animation is cut. */
  timing: Timing;
  compromises: Compromise[];
}

/** Chooses the frames to keep and their durations, by the rules on length, frame rate and frame count. */
export function fitTime(durations: readonly number[], rules: Rules): FittedTime {
  const { longest = Infinity, shortestFrame = 0, mostFrames = Infinity } = rules;
  const { shortened, compromises } = shorten(durations, longest, shortestFrame);
  const isTooFast = shortened.some((duration) => duration < shortestFrame - HAIR);
  const paced = isTooFast ? snapToTicks(shortened, shortestFrame) : shortened;
  return { timing: thinTo(paced, mostFrames), compromises };
}

function shorten(
  durations: readonly number[],
  longest: number,
  shortestFrame: number,
): { shortened: readonly number[]; compromises: Compromise[] } {
  const total = sum(durations);
  if (total <= longest + HAIR) return { shortened: durations, compromises: [] };
  const isStill = durations.length === 1;
  if (isStill) return { shortened: [longest], compromises: [] };
  if (total <= longest * MOST_SPEED) {
    return {
      shortened: durations.map((duration) => (duration * longest) / total),
      compromises: [{ kind: 'speed', message: `Sped up from ${seconds(total)} to ${seconds(longest)}.` }],
    };
  }
  return {
    shortened: cut(durations, longest, shortestFrame),
    compromises: [{ kind: 'length', message: `Cut from ${seconds(total)} to the first ${seconds(longest)}.` }],
  };
}

/** The last frame ends at `longest`, and is no sliver. */
function cut(durations: readonly number[], longest: number, shortestFrame: number): number[] {
  let last = 0;
  let start = 0;
  while (start + durations[last] + shortestFrame < longest - HAIR) start += durations[last++];
  return [...durations.slice(0, last), longest - start];
}

/** Moves each frame's end to the nearest tick, which leaves some frames no time. */
function snapToTicks(durations: readonly number[], tick: number): number[] {
  if (sum(durations) < tick) return durations.map((_, index) => (index === 0 ? tick : 0));
  let end = 0;
  return durations.map((duration) => {
    const firstTick = Math.round(end / tick);
    end += duration;
    return (Math.round(end / tick) - firstTick) * tick;
  });
}

/** Leaves out frames of no duration, and then lowers the frame rate until few enough are left. */
function thinTo(durations: readonly number[], mostFrames: number): Timing {
  const total = sum(durations);
  if (total === 0) return durations.map((_, index) => (index === 0 ? 0 : undefined));
  const withoutEmpty = (timing: Timing): Timing => timing.map((duration) => duration || undefined);
  let timing = withoutEmpty(durations);
  for (let interval = total / durations.length / 8; countKept(timing) > mostFrames; interval *= 1.01) {
    timing = withoutEmpty(thinFrames(durations, interval));
  }
  return timing;
}

const sum = (durations: readonly number[]): number => durations.reduce((total, duration) => total + duration, 0);
const seconds = (time: number): string => `${Math.round(time / 10) / 100} s`;
