import { sameValue } from '../../base/same-value.ts';
import type { AnimationInfo } from '../../sources/animation/animation.ts';
import type { ImportedImage, Source } from '../../sources/source.ts';
import type { Activity } from '../../frames/frame-demand.ts';
import type { EngineOptions } from '../options.ts';
import type { PageState } from '../page/page.ts';
import type { PlayReason } from './play-intent.ts';
import type { Track } from '../track/track.ts';
import type { PauseReason, PlayerOptions } from '../types.ts';

/** Whether it is a fallback that may move. */
export function movesOnlyAsImage({ fallback, durations }: AnimationInfo): boolean {
  return !!fallback && durations[0] > 0;
}

/** Whether a reason to play comes to anything with this track. */
export function shouldPlay(
  reason: PlayReason | undefined,
  track: Track,
  wasPlaying: boolean,
  hasView: boolean,
): boolean {
  const { info, frame, source } = track;
  const isAnimated = !!info && (info.durations.length > 1 || (hasView && movesOnlyAsImage(info)));
  const isStill = !!info?.complete && !isAnimated;
  if (!reason || isStill) return false;
  // Play that starts by itself waits for a second frame, but goes on through a change of source.
  const canStart = isAnimated && frame !== undefined;
  const goesOn = wasPlaying && !!source;
  return reason === 'asked' || canStart || goesOn;
}

/**
 * The source's URL, if `priority` may show it. A background cannot wait, hold a frame, or follow any restriction of
 * `fetchOptions`.
 */
export function priorityUrl(source: Source | null | undefined, options: EngineOptions): string | undefined {
  const { priority, loading, frame, fetchOptions } = options;
  if (!priority || loading === 'lazy' || frame !== undefined) return;
  if (!sameValue({ ...fetchOptions, priority: undefined }, {})) return;
  const url = source instanceof URL ? source.href : ((source as ImportedImage | undefined)?.src ?? source);
  return typeof url === 'string' ? url : undefined;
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
