import type { Conditions } from './conditions.ts';
import type { FrameDemand } from '../../frames/frame-demand.ts';
import type { Playhead } from './playhead.ts';

/** What a track knows beside its playhead. */
interface Progress extends Pick<FrameDemand, 'shown' | 'awaited' | 'scannedAhead'> {
  /** Which way the last seek went, or 0 once play has moved on. */
  heading: number;
  hasSought: boolean;
}

/** What a track wants from the cache of its source. */
export function demandOf(playhead: Playhead, conditions: Conditions, progress: Progress): FrameDemand {
  const { options, zoom, activity: intended } = conditions;
  const activity = playhead.ended && intended === 'playing' ? 'paused' : intended;
  // A paused player is likely to be stepped on the way that it last went.
  const heading = activity === 'paused' ? progress.heading : 0;
  const maySeek = options.seekable === false ? 'never' : 'may';
  return {
    ...progress,
    upcoming: (reach) => (progress.shown === undefined ? [] : playhead.upcoming(reach, heading)),
    frames: playhead.frames,
    activity,
    backward: heading === 0 ? playhead.goesBackNext : heading < 0,
    seeks: progress.hasSought || playhead.everGoesBack ? 'did' : maySeek,
    zoom,
    bufferAll: options.buffer === 'all',
    maxBytes: options.maxBufferBytes ?? Infinity,
  };
}
