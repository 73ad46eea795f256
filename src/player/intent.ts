import type { EngineOptions } from './options.ts';
import type { Page } from './page.ts';

/** Whether a player is meant to play: as controlled, else as last asked, else on hover or by itself. */
export class Intent {
  /** The last explicit `play` or `pause`. */
  asked: boolean | undefined;
  /** The views that play on hover, and whether each is hovered. */
  readonly hovers = new Map<unknown, boolean>();
  /** How long it has played by itself, up to `since`. */
  #autoPlayed = 0;
  #since: number | undefined;

  /** Gives true or false where somebody said so, and otherwise why it would start by itself. */
  decide(options: EngineOptions, page: Page, now: number): boolean | 'hover' | 'auto' {
    const explicit = options.playing ?? this.asked;
    if (explicit !== undefined || page.reducedMotion) return !!explicit;
    if ([...this.hovers.values()].includes(true)) return 'hover';
    const autoPlay = options.autoPlay ?? (this.hovers.size === 0 && page.autoPlay);
    return autoPlay && this.#autoPlayed + now - (this.#since ?? now) < (options.autoPlayLimit ?? Infinity) && 'auto';
  }

  /** Keeps count of the time played by itself, and returns the page's time at which that reaches its limit. */
  count(isAutoPlaying: boolean, { autoPlayLimit = Infinity }: EngineOptions, now: number): number {
    this.#autoPlayed += now - (this.#since ?? now);
    this.#since = isAutoPlaying ? now : undefined;
    return isAutoPlaying ? now + autoPlayLimit - this.#autoPlayed : Infinity;
  }

  /** A new source gets the whole limit. */
  restartCount(): void {
    this.#autoPlayed = 0;
    this.#since = undefined;
  }
}
