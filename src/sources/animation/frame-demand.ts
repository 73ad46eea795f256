import type { Reach } from '../../base/reach.ts';

/** What one player wants from the cache of its source. */
export interface FrameDemand {
  /** The frame on screen. */
  shown: number | undefined;
  /** Frames that it is waiting for. */
  awaited: readonly number[];
  /** The frames that it will likely show next, in order. */
  upcoming(reach: Reach): number[];
  /** How many frames it wants at hand beside the one on screen, if not the usual number. */
  window?: number;
  /** The frames of its segment. */
  frames: readonly number[];
  /** Where in `frames` it is meant to be. One player always gives the same object. */
  playhead?: Place;
  /** Whether it has a picture, and waits for the frame of a seek. */
  isSeeking?: boolean;
  /** Whether it is in or near the screen. Once this has been asked, a change of the answer is a change of demand. */
  isNear?(): boolean;
  activity: Activity;
  /** Whether it moves toward lower frames, where each run costs a seek. */
  backward: boolean;
  /** `'did'` once it has sought or played backward; `'never'` if nothing can make it. */
  seeks: 'did' | 'may' | 'never';
  /** Device pixels for each pixel of the source, if that is known. */
  zoom: number | undefined;
  /** How many frames the flash guard decodes ahead of it, which are worth keeping until they are shown. */
  scannedAhead?: number;
  bufferAll: boolean;
  maxBytes: number;
}

/** A place in a list of frames. */
export interface Place {
  readonly position: number;
}

/** What a player is doing. `'hidden'` is for the whole page, and `'offscreen'` for its own canvases. */
export type Activity = 'playing' | 'paused' | 'hidden' | 'offscreen';

export function isInSight({ activity }: Pick<FrameDemand, 'activity'>): boolean {
  return activity === 'playing' || activity === 'paused';
}
