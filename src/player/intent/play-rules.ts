import type { AnimationInfo } from '../../sources/animation/animation.ts';
import type { Activity } from '../../sources/animation/frame-demand.ts';
import type { ImageState } from './native-play.ts';
import type { PageState } from '../page/page.ts';
import type { PlayReason } from './play-intent.ts';
import type { Track } from '../track/track.ts';
import type { PauseReason, PlayerOptions } from '../types.ts';

/** Whether it is a fallback that may move. */
function movesOnlyAsImage({ fallback, durations }: AnimationInfo): boolean {
  return !!fallback && durations[0] > 0;
}

/** Whether a reason to play comes to anything with this track. */
export function shouldPlay(reason: PlayReason, track: Track, wasPlaying: boolean, hasView: boolean): boolean {
  const { info, frame, source } = track;
  const isAnimated = !!info && (info.durations.length > 1 || (hasView && movesOnlyAsImage(info)));
  const isStill = !!info?.complete && !isAnimated;
  if (isStill) return false;
  // Play that starts by itself waits for a second frame, but goes on through a change of source.
  const canStart = isAnimated && frame !== undefined;
  const goesOn = wasPlaying && !!source;
  return reason === 'asked' || canStart || goesOn;
}

/** The same for a view's `<img>`, of whose frames nothing is known. */
export function shouldImagePlay({ status }: ImageState, wasPlaying: boolean): boolean {
  return status === 'loading' ? wasPlaying : status === 'ready';
}

/** Applies `pauseWhen`, which holds the clock without changing `playing`. */
export function activityOf(playing: boolean, options: PlayerOptions, page: PageState, isOffscreen: boolean): Activity {
  const { pauseWhen = ['offscreen', 'hidden'] } = options;
  const holds = (reason: PauseReason): boolean => (reason === 'offscreen' ? isOffscreen : page[reason]);
  const reasons = pauseWhen.filter(holds);
  if (reasons.includes('offscreen')) return 'offscreen';
  if (reasons.includes('hidden')) return 'hidden';
  return playing && reasons.length === 0 ? 'playing' : 'paused';
}
