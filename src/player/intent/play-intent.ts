import type { LazyGuard } from '../flash/lazy-guard.ts';
import type { EngineOptions } from '../options.ts';
import type { PageState } from '../page/page.ts';
import { AutoPlayTimer } from './auto-play-timer.ts';

/** Why a player is meant to play. `'asked'` is a call of `play`, or the controlled `playing`. */
export type PlayReason = 'asked' | 'hover' | 'auto';

/** What an intent knows of its player. */
interface Context {
  guard: LazyGuard;
  options(): EngineOptions;
  page(): PageState;
  now(): number;
  /** Proposes a value to a controlled `playing`. */
  propose(playing: boolean): void;
  restartIfEnded(): void;
  refresh(): void;
}

/** Whether a player is meant to play: as controlled, else as last asked, else on hover or by itself. */
export class PlayIntent {
  autoPlayTimer = new AutoPlayTimer();
  readonly #player: Context;
  /** The views that play on hover, and whether each is hovered. */
  readonly #hovers = new Map<unknown, boolean>();
  /** The last explicit `play` or `pause`. */
  #asked: boolean | undefined;

  constructor(player: Context) {
    this.#player = player;
  }

  /** Undefined if it is meant to be paused. */
  reason(now = this.#player.now(), page = this.#player.page()): PlayReason | undefined {
    const { playing = this.#asked, autoPlay, autoPlayLimit = Infinity } = this.#player.options();
    if (playing) return 'asked';
    if (playing === false || page.reducedMotion) return;
    for (const isHovered of this.#hovers.values()) if (isHovered) return 'hover';
    const startsByItself = autoPlay ?? (this.#hovers.size === 0 && page.autoPlay);
    return startsByItself && this.autoPlayTimer.timeAt(now) < autoPlayLimit ? 'auto' : undefined;
  }

  /** Whether it would play if the user did not prefer reduced motion, which a server cannot know. */
  wouldPlayWithMotion(): boolean {
    return !!this.reason(undefined, { ...this.#player.page(), reducedMotion: false });
  }

  /** An explicit `play` or `pause`. */
  setPlaying(playing: boolean): void {
    if (playing) this.#player.guard.overrule();
    this.ask(playing);
    this.#player.refresh();
  }

  /** Takes effect at the next update. Under a controlled `playing`, this only proposes. */
  ask(playing: boolean): void {
    const controlled = this.#player.options().playing;
    if (playing && controlled !== false) this.#player.restartIfEnded();
    if (controlled === undefined) this.#asked = playing;
    else if (playing !== controlled) this.#player.propose(playing);
  }

  /** Pauses for a drag. Returns the function that plays on: if it played on hover, only for as long as that lasts. */
  interrupt(): () => void {
    const wasOnHover = this.reason() === 'hover';
    this.setPlaying(false);
    return () => {
      if (wasOnHover) this.#forgetPause();
      else if (!this.#player.guard.holds(true)) this.ask(true);
      this.#player.refresh();
    };
  }

  /** Tells of a view that plays on hover. `undefined` says that it no longer does. */
  setHover(view: unknown, isHovered: boolean | undefined): void {
    const hasChanged = !!this.#hovers.get(view) !== !!isHovered;
    if (isHovered === undefined) this.#hovers.delete(view);
    else this.#hovers.set(view, isHovered);
    const hoverCounts = !this.#player.page().reducedMotion && !this.#player.guard.holds(false);
    if (hasChanged && hoverCounts) this.#followHover(!!isHovered);
    this.#player.refresh();
  }

  /** Call after new options, with those from before. */
  followOptions({ playing: wasPlaying, autoPlay: wasAutoPlay }: EngineOptions): void {
    const { playing, autoPlay } = this.#player.options();
    if (autoPlay !== undefined && wasAutoPlay === !autoPlay) this.#followAutoPlay(autoPlay);
    // A player that is no longer controlled goes on as it was.
    if (playing === undefined && wasPlaying !== undefined) this.#asked = wasPlaying;
    if (!playing || wasPlaying) return;
    this.#player.guard.overrule();
    this.#player.restartIfEnded();
  }

  /** Leaving the end by a seek does not start play. */
  stayPaused(): void {
    this.#asked = false;
  }

  /** A new source gets the whole of `autoPlayLimit`. With `forgetsPlay`, it also waits to be played anew. */
  sourceChanged(forgetsPlay: boolean): void {
    this.autoPlayTimer = new AutoPlayTimer();
    if (forgetsPlay && this.#asked) this.#asked = undefined;
  }

  /** A change of `autoPlay` outranks an earlier play or pause that goes against it. */
  #followAutoPlay(autoPlay: boolean): void {
    if (this.#asked !== autoPlay) this.#asked = undefined;
    this.autoPlayTimer = new AutoPlayTimer();
    if (this.reason() === 'auto') this.#player.restartIfEnded();
  }

  #followHover(isHovered: boolean): void {
    const isControlled = this.#player.options().playing !== undefined;
    if (isControlled) return this.ask(isHovered);
    if (!isHovered) return;
    // A new hover outranks an earlier pause.
    this.#forgetPause();
    this.#player.restartIfEnded();
  }

  #forgetPause(): void {
    if (this.#asked === false) this.#asked = undefined;
  }
}
