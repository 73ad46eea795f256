import type { LoadProgress } from '../sources/animation/animation.ts';
import type { FrameDemand } from '../sources/animation/frame-demand.ts';
import type { SourceKey } from '../sources/source-key.ts';

/** One player's side of a shared source. */
export interface SourceUser {
  /** What it wants of the cache, once it can tell. */
  demand(): FrameDemand | undefined;
  /** Whether a frame that has just been decoded could go on screen. */
  awaits(frame: number): boolean;
  onProgress(progress: LoadProgress): void;
  /** The source has changed, or an awaited frame has come. */
  onChange(now?: number): void;
}

/** A source that stays open for as long as it has users. */
export interface UsedSource {
  readonly key: SourceKey;
  readonly users: SourceUser[];
  join(user: SourceUser): void;
  leave(user: SourceUser): void;
}
