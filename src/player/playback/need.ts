/** What one player needs from the cache of its source. */
export interface Need {
  /** The frame on screen. */
  shown: number | undefined;
  /** Frames that it is waiting for. */
  awaited: readonly number[];
  /** The frames that it will likely show next, in order: enough for `time` milliseconds, within the given counts. */
  upcoming(least: number, most: number, time: number): number[];
  /** The frames of its segment. */
  frames: readonly number[];
  activity: 'playing' | 'paused' | 'hidden' | 'offscreen';
  /** Whether it moves toward lower frames, where each run costs a seek. */
  backward: boolean;
  /** `'did'` once it has sought or played backward; `'never'` if nothing can make it. */
  seeks: 'did' | 'may' | 'never';
  /** Device pixels for each pixel of the source, if that is known. */
  zoom: number | undefined;
  bufferAll: boolean;
  maxBytes: number;
}
