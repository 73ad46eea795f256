import type { Emit, EngineOptions } from './options.ts';
import { isLoaded } from './state.ts';
import type { PlayerState } from './types.ts';

type Listener = (state: PlayerState) => void;

/** Read when a call is made, not when it is queued, so that none gets an outdated state or callback. */
interface Latest {
  readonly options: EngineOptions;
  readonly state: PlayerState;
}

/** Calls a player's listeners and callbacks. They run last and in order, so that each may call the player. */
export class Notifier {
  /** While muted, listeners are called but no callback is. A load or an error in that time is told afterwards. */
  isMuted = false;
  readonly #latest: Latest;
  readonly #listeners = new Set<Listener>();
  readonly #calls: (() => void)[] = [];
  #isFlushing = false;
  #hasAnnouncedLoad = false;
  #announcedError: Error | undefined;

  constructor(latest: Latest) {
    this.#latest = latest;
  }

  subscribe = (listener: Listener): (() => void) => {
    this.#listeners.add(listener);
    return () => {
      this.#listeners.delete(listener);
    };
  };

  unsubscribeAll(): void {
    this.#listeners.clear();
  }

  /** `onLoad` is called once for each source. */
  expectLoad(): void {
    this.#hasAnnouncedLoad = false;
  }

  emit: Emit = (name, ...args) => {
    if (this.isMuted) return;
    // The end proposes a pause to a controlled `playing`.
    if (name === 'onEnd' && this.#latest.options.playing) this.emit('onPlayingChange', false);
    this.#calls.push(() => {
      const callback = this.#latest.options[name] as ((...args: unknown[]) => void) | undefined;
      callback?.(...args);
    });
  };

  /** Queues the calls that follow from a change of state or picture. */
  announce(before: PlayerState, isRepainted: boolean): void {
    const { state, options } = this.#latest;
    if (state !== before || isRepainted) this.#listeners.forEach((listener) => this.#queueListener(listener));
    if (this.isMuted) return;

    // A controlled `frame` or `playing` is called back with proposals, and not with what came of them.
    const { error, frame, playing } = state;
    if (isLoaded(state.status)) {
      if (!this.#hasAnnouncedLoad) this.emit('onLoad', state);
      else if (frame !== before.frame && options.frame === undefined) this.emit('onFrameChange', frame);
      this.#hasAnnouncedLoad = true;
    }
    if (playing !== before.playing && options.playing === undefined) this.emit('onPlayingChange', playing);
    if (error && error.message !== this.#announcedError?.message) this.emit('onError', error);
    this.#announcedError = error;
  }

  /** Makes the queued calls. One that throws does not stop the others. */
  flush(): void {
    if (this.#isFlushing) return;
    this.#isFlushing = true;
    for (const call of this.#calls) {
      try {
        call();
      } catch (error) {
        // eslint-disable-next-line no-console -- where there is no reportError, an error must still be seen
        (globalThis.reportError ?? console.error)(error);
      }
    }
    this.#calls.length = 0;
    this.#isFlushing = false;
  }

  #queueListener(listener: Listener): void {
    this.#calls.push(() => {
      if (this.#listeners.has(listener)) listener(this.#latest.state);
    });
  }
}
