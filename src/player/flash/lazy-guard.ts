import { lazyCode } from '../../base/load-code.ts';
import type { Display } from '../display/display.ts';
import type { FlashGuard } from './flash-guard.ts';
import type { Emit } from '../options.ts';
import type { PlayReason } from '../intent/play-intent.ts';
import type { Track } from '../track/track.ts';

const guardCode = /* @__PURE__ */ lazyCode(() => import('./flash-guard.ts'));

/** A player's flash guard, whose code loads once it is on. Until then, nothing moves. */
export class LazyGuard {
  /** Set while the guard is on and has its code. */
  loaded: FlashGuard | undefined;
  /** Why its code did not come. It is asked for again once this is cleared. */
  error: Error | undefined;
  readonly #onChange: () => void;
  readonly #emit: Emit;
  #holdsFallback = false;

  constructor(onChange: () => void, emit: Emit) {
    this.#onChange = onChange;
    this.#emit = emit;
  }

  /** The reason, if the guard lets it count. */
  permit(reason: PlayReason | undefined): PlayReason | undefined {
    return (this.loaded ? this.loaded.holds(reason === 'asked') : this.#holdsFallback) ? undefined : reason;
  }

  /** Call after each update of the track. Says whether it needs another. */
  follow(isOn: boolean, track: Track, display: Display, now: number): boolean {
    const code = guardCode.loaded;
    if (isOn && code)
      return (this.loaded ??= new code.FlashGuard(this.#onChange, this.#emit)).follow(track, display, now);
    this.loaded?.close();
    this.loaded = undefined;
    this.#holdsFallback = isOn && !!track.info?.fallback;
    if (!isOn) this.error = undefined;
    else if (track.source && !this.error) {
      void guardCode
        .load()
        .catch((error) => (this.error = error))
        .then(() => this.#onChange());
    }
    return !!track.playhead?.limitTo(isOn ? 0 : Infinity);
  }
}
