import type { EngineOptions } from '../options.ts';
import type { PageState } from '../page/page.ts';

/** Why a player is meant to play. `'asked'` is a call of `play`, or the controlled `playing`. */
export type PlayReason = 'asked' | 'hover' | 'auto';

/** Whether a player is meant to play: as controlled, else as last asked, else on hover or by itself. */
export class PlayIntent {
  /** The last explicit `play` or `pause`. */
  #asked: boolean | undefined;
  /** The views that play on hover, and whether each is hovered. */
  readonly #hovers = new Map<unknown, boolean>();
  /** How long it has played by itself, up to `since`. */
  #autoPlayed = 0;
  #since: number | undefined;

  /** Undefined if it is meant to be paused. */
  reason(options: EngineOptions, page: PageState, now: number): PlayReason | undefined {
    const asked = options.playing ?? this.#asked;
    if (asked) return 'asked';
    if (asked === false || page.reducedMotion) return;
    if ([...this.#hovers.values()].includes(true)) return 'hover';
    const autoPlay = options.autoPlay ?? (this.#hovers.size === 0 && page.autoPlay);
    const hasTimeLeft = this.#autoPlayedBy(now) < (options.autoPlayLimit ?? Infinity);
    return autoPlay && hasTimeLeft ? 'auto' : undefined;
  }

  ask(playing: boolean): void {
    this.#asked = playing;
  }

  forgetPlay(): void {
    if (this.#asked) this.#asked = undefined;
  }

  forgetPause(): void {
    if (!this.#asked) this.#asked = undefined;
  }

  /** `undefined` says that the view no longer plays on hover. Says whether its hover has begun or ended. */
  setHover(view: unknown, hovered: boolean | undefined): boolean {
    const wasHovered = this.#hovers.get(view) ?? false;
    if (hovered === undefined) this.#hovers.delete(view);
    else this.#hovers.set(view, hovered);
    return wasHovered !== (hovered ?? false);
  }

  /** Keeps count of the time played by itself, and returns the page's time at which that reaches its limit. */
  countAutoPlay(isAutoPlaying: boolean, { autoPlayLimit = Infinity }: EngineOptions, now: number): number {
    this.#autoPlayed = this.#autoPlayedBy(now);
    this.#since = isAutoPlaying ? now : undefined;
    return isAutoPlaying ? now + autoPlayLimit - this.#autoPlayed : Infinity;
  }

  /** A new source gets the whole limit. */
  restartCount(): void {
    this.#autoPlayed = 0;
    this.#since = undefined;
  }

  #autoPlayedBy(now: number): number {
    return this.#autoPlayed + now - (this.#since ?? now);
  }
}
