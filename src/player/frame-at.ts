import type { FrameSource } from '../base/frame-source.ts';
import { detailsOf } from '../base/opened-frames.ts';
import { checkNames, type Names } from '../base/options/check-names.ts';
import { withoutAbsent } from '../base/without-absent.ts';
import { frameOf, stepAt, type Timeline } from '../timeline/timeline.ts';
import { timelineFor } from '../timeline/timing.ts';
import { checkOptions } from './options.ts';
import type { PlayerOptions } from './types.ts';

/** The options of a player that decide which frame is due. */
export type FrameAtOptions = Pick<PlayerOptions, 'segment' | 'loopCount' | 'direction'>;

type Timed = Pick<FrameSource, 'durations' | 'loopCount'>;

const NAMES: Names<FrameAtOptions> = { segment: true, loopCount: true, direction: true };

/** A renderer asks in every frame and for each sprite, so the timelines of opened frames, which never change, are kept. */
const keptTimelines = /* @__PURE__ */ new WeakMap<Timed, Map<string, Timeline>>();
const MOST_KEPT = 64;

/**
 * The index of the frame that a player shows, some milliseconds after it has started. Before the start that is its first
 * frame, and after the end its last. It takes any `FrameSource`, but only one from `openFrames` has tags.
 */
export function frameAt(
  frames: Pick<FrameSource, 'durations' | 'loopCount'>,
  time: number,
  options: FrameAtOptions = {},
): number {
  if (!frames?.durations?.length) throw new TypeError('frameAt takes frames with durations, as openFrames gives them.');
  if (!Number.isFinite(time)) throw new RangeError(`The time must be a finite number of milliseconds, not ${time}.`);
  const timeline = detailsOf(frames) ? keptTimeline(frames, options) : timelineOf(frames, options);
  return frameOf(timeline, Math.min(stepAt(timeline, Math.max(time, 0)), timeline.lastStep));
}

function keptTimeline(frames: Timed, options: FrameAtOptions): Timeline {
  const kept = keptTimelines.get(frames) ?? new Map<string, Timeline>();
  const key = JSON.stringify(options);
  if (kept.size > MOST_KEPT) kept.clear();
  if (!kept.has(key)) keptTimelines.set(frames, kept.set(key, timelineOf(frames, options)));
  return kept.get(key)!;
}

function timelineOf(frames: Timed, options: FrameAtOptions): Timeline {
  checkNames('the options of frameAt', options, NAMES);
  checkOptions(options);
  const { durations, loopCount = 0 } = frames;
  const source = { durations, loopCount, complete: true, tags: detailsOf(frames)?.tags };
  return timelineFor(source, withoutAbsent(options))!;
}
