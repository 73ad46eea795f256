import type { Reach } from '../../base/reach.ts';
import type { FrameDemand } from '../../sources/animation/frame-demand.ts';
import { framesAfter, framesBeside } from '../../timeline/look-ahead.ts';
import type { Playhead } from '../../timeline/playhead.ts';
import { positionOf } from '../../timeline/timeline.ts';
import type { Conditions } from './conditions.ts';

/** What a track knows beside its playhead. */
interface Progress extends Pick<FrameDemand, 'shown' | 'awaited' | 'isSeeking' | 'scannedAhead'> {
  /** Which way the last seek went, or 0 once play has moved on. */
  heading: number;
  hasSought: boolean;
}

/** What a track wants from the cache of its source. */
export function demandOf(playhead: Playhead, conditions: Conditions, progress: Progress): FrameDemand {
  const { timeline, step } = playhead;
  const { playbackRate = 1, buffer, seekable = true, maxBufferBytes = Infinity } = conditions.options;
  const activity = playhead.ended && conditions.activity === 'playing' ? 'paused' : conditions.activity;
  // A paused player is likely to be stepped on the way that it last went.
  const heading = activity === 'paused' ? progress.heading : 0;
  const everGoesBack = timeline.reversed || timeline.alternates;
  const goesBackNext = everGoesBack && positionOf(timeline, step + 1) < playhead.position;
  const maySeek = seekable ? 'may' : 'never';

  function upcoming(reach: Reach): number[] {
    if (progress.shown === undefined) return [];
    const scaled = { ...reach, time: reach.time * playbackRate };
    if (heading !== 0) return framesBeside(timeline, step, scaled, heading);
    const lastStep = buffer === 'all' ? Infinity : timeline.lastStep;
    return framesAfter(timeline, step, scaled, Math.min(lastStep, playhead.limit));
  }

  return {
    ...progress,
    upcoming,
    frames: timeline.frames,
    playhead,
    isNear: conditions.isNear,
    activity,
    backward: heading === 0 ? goesBackNext : heading < 0,
    seeks: progress.hasSought || everGoesBack ? 'did' : maySeek,
    zoom: conditions.zoom,
    bufferAll: buffer === 'all',
    maxBytes: maxBufferBytes,
  };
}
