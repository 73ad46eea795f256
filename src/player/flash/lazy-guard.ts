import { loadCode } from '../../base/load-code.ts';
import type { Display } from '../display/display.ts';
import type { Emit } from '../options.ts';
import type { Track } from '../track/track.ts';
import type { FlashGuard } from './flash-guard.ts';

/** Set once its code has loaded, for all players. */
let Guard: typeof FlashGuard | undefined;

/** A player's flash guard, whose code loads once it is on. Until then, nothing moves. */
export class LazyGuard {
  /** Why its code did not come. It is asked for again once this is cleared. */
  error: Error | undefined;
  readonly #onChange: () => void;
  readonly #emit: Emit;
  /** Set while the guard is on and has its code. */
  #guard: FlashGuard | undefined;
  #holdsFallback = false;

  constructor(onChange: () => void, emit: Emit) {
    this.#onChange = onChange;
    this.#emit = emit;
  }

  /** Undefined until it is known. */
  get flashing(): boolean | undefined {
    return this.#guard?.flashing;
  }

  /** Whether it keeps the player still. Only an explicit play can overrule it. */
  holds(isExplicit: boolean): boolean {
    return this.#guard?.holds(isExplicit) ?? this.#holdsFallback;
  }

  /** Call at an explicit play. */
  overrule(): void {
    this.#guard?.overrule();
  }

  /** Call after each update of the track. Says whether it needs another. */
  follow(isOn: boolean, track: Track, display: Display, now: number): boolean {
    if (isOn && Guard) {
      this.#guard ??= new Guard(this.#onChange, this.#emit);
      return this.#guard.follow(track, display, now);
    }
    this.#guard?.close();
    this.#guard = undefined;
    this.#holdsFallback = isOn && !!track.info?.fallback;
    if (!isOn) this.error = undefined;
    else if (track.source && !this.error) void this.#load();
    return !!track.playhead?.limitTo(isOn ? 0 : Infinity);
  }

  async #load(): Promise<void> {
    try {
      Guard = (await loadCode(() => import('./flash-guard.ts'))).FlashGuard;
    } catch (error) {
      this.error = error as Error;
    }
    this.#onChange();
  }
}
