import type { PlayerForViews } from './for-views.ts';
import type { Player } from './types.ts';

/** What a scroll, a drag or a hover needs of a player. A position is an index into `segmentFrames`. */
export interface PlayerForScrubbing extends Pick<Player, 'getState' | 'subscribe'> {
  /** Where the player was last sent. The frame on screen may lag behind that, or stand in for it. */
  readonly position: number;
  /** Whether a `frame` prop controls it. A seek then only proposes. */
  readonly isControlled: boolean;
  seekPosition(position: number): void;
  /** Pauses if it plays, and then returns the function that plays on. A `playTo` ends for good. */
  interrupt(): (() => void) | undefined;
  /** Starts a download that waits for play. */
  wake(): void;
  /** Turns the default autoplay off. Returns the function that undoes this. */
  holdAutoPlay(): () => void;
}

export function scrubbingInterface({ engine, getState, subscribe, setHover }: PlayerForViews): PlayerForScrubbing {
  // A failure shows in the player's state.
  const ignore = (): void => {};
  return {
    getState,
    subscribe,
    get position() {
      return engine.deck.track.playhead?.position ?? engine.state.position;
    },
    get isControlled() {
      return engine.options.frame !== undefined;
    },
    seekPosition: (position) =>
      void engine.seek({ frame: engine.state.segmentFrames[position], position }).catch(ignore),
    interrupt() {
      engine.journey?.end();
      return engine.state.playing ? engine.intent.interrupt() : undefined;
    },
    wake() {
      if (engine.state.status === 'idle') engine.load().catch(ignore);
    },
    holdAutoPlay() {
      // As for a view that plays on hover, and is never hovered.
      const view = {};
      setHover(view, false);
      return () => setHover(view, undefined);
    },
  };
}
