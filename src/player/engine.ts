import { defer, type Deferred } from '../base/abort.ts';
import { sameValue } from '../base/same-value.ts';
import type { Source } from '../sources/source.ts';
import { sourceKey } from '../sources/source-key.ts';
import { CallQueue, type Emit } from './callbacks.ts';
import { Intent } from './intent.ts';
import { checkOptions, type EngineOptions } from './options.ts';
import type { Seek } from './playback/transport.ts';
import type { PlayerState } from './player-types.ts';
import type { Runtime } from './runtime.ts';
import { Screen } from './screen.ts';
import { isLoaded, nextState } from './state.ts';
import { Track, type Conditions } from './track.ts';

/**
 * The inside of a player. Every call changes some input and ends in `refresh`, which works out the rest: what plays,
 * what is painted, the state, and which callbacks are due.
 */
export class Engine {
  source: Source | undefined;
  options: EngineOptions = {};
  state!: PlayerState;
  /** The state while it was inert, which is what a server renders. */
  readonly initialState: PlayerState;
  track: Track;
  readonly screen = new Screen(() => this.refresh());
  readonly listeners = new Set<(state: PlayerState) => void>();
  readonly #runtime: Runtime;
  readonly #intent = new Intent();
  readonly #calls = new CallQueue();
  /** Set while the engine is active. */
  #leavePage: (() => void) | undefined;
  /** A component that is being unmounted is not called back. */
  #isLeaving = false;
  #loading: Deferred | undefined;
  #seeking: Deferred | undefined;

  constructor(source: Source | undefined, options: EngineOptions, runtime: Runtime) {
    this.#runtime = runtime;
    this.track = new Track(undefined, this);
    this.configure(source, options);
    this.initialState = this.state;
  }

  /** Replaces the source and the options together. What is equal by value changes nothing. */
  configure(source: Source | undefined, options: EngineOptions): void {
    checkOptions(options);
    const key = sourceKey(source, options.fetchOptions);
    const { options: before, track } = this;
    this.source = source;
    this.options = options;
    if (!sameValue(key, track.key)) {
      this.track = new Track(key, this);
      this.screen.retire(track);
      this.#intent.restartCount();
      this.#settleSeek();
    } else if (options.frame !== undefined && options.frame !== before.frame) track.playback?.control(options.frame);
    if (options.playing === undefined) this.#intent.asked = before.playing ?? this.#intent.asked;
    else if (options.playing && !before.playing) this.#restartIfEnded();
    this.refresh();
  }

  /** Leaves the inert state. Loading starts when the `loading` option says so. */
  activate(): void {
    this.#leavePage ??= this.#runtime.page.subscribe(this.refresh);
    this.refresh();
  }

  /** Frees all that it holds. `activate` undoes this. */
  deactivate(): void {
    this.#leavePage?.();
    this.#leavePage = undefined;
    this.track.close();
    this.#isLeaving = true;
    this.refresh();
    this.#isLeaving = false;
    // StrictMode activates it again at once, and then what is pending goes on.
    queueMicrotask(() => {
      if (this.#leavePage) return;
      this.#loading?.reject(new DOMException('The player was stopped before it had loaded.', 'AbortError'));
      this.#loading = undefined;
      this.#settleSeek();
    });
  }

  attach(canvas: HTMLCanvasElement): () => void {
    const detach = this.screen.attach(canvas, this.#runtime.watchCanvas);
    this.activate();
    return detach;
  }

  load(): Promise<void> {
    if (this.track.shared?.error) this.track.close();
    const { promise } = (this.#loading ??= defer());
    this.activate();
    return promise;
  }

  setPlaying(playing: boolean): void {
    if (playing && this.options.playing !== false) this.#restartIfEnded();
    if (this.options.playing === undefined) this.#intent.asked = playing;
    else if (playing !== this.options.playing) this.emit('onPlayingChange', playing);
  }

  /** Tells of a view that plays on hover. `undefined` says that it no longer does. */
  setHover(view: unknown, hovered: boolean | undefined): void {
    const intent = this.#intent;
    const changes = !!hovered !== !!intent.hovers.get(view) && !this.#runtime.page.reducedMotion;
    if (hovered === undefined) intent.hovers.delete(view);
    else intent.hovers.set(view, hovered);
    if (changes && this.options.playing !== undefined) this.setPlaying(!!hovered);
    else if (changes && hovered) {
      intent.asked ||= undefined;
      this.#restartIfEnded();
    }
    this.refresh();
  }

  seek(seek: Seek): Promise<void> {
    this.#settleSeek();
    const { promise } = (this.#seeking = defer());
    // Leaving the end by a seek does not start play.
    if (this.track.ended) this.#intent.asked = false;
    this.track.seek(seek);
    this.refresh();
    // With no load under way, the seek takes effect later, and nobody should wait for that.
    queueMicrotask(() => this.track.shared || this.#settleSeek());
    return promise;
  }

  emit: Emit = (name, ...args) => {
    if (this.#isLeaving) return;
    if (name === 'onProgress') this.screen.standIn.isOutdated = true;
    if (name === 'onEnd' && this.options.playing) this.emit('onPlayingChange', false);
    this.#calls.add(() => (this.options[name] as ((...args: unknown[]) => void) | undefined)?.(...args));
  };

  refresh = (now = this.#runtime.clock.now()): void => this.#update(now, false);

  #tick = (now: number): void => this.#update(now, true);

  #update(now: number, isTick: boolean): void {
    const { track, options } = this;
    const runtime = this.#runtime;
    const wish = this.#intent.decide(options, runtime.page, now);
    if (this.#leavePage && this.#mayLoad(!!wish)) track.open(runtime);

    const { info } = track;
    const isAnimated = info && (info.durations.length > 1 || !!info.fallbackUrl);
    const canPlay = (): boolean => !!isAnimated && track.shown !== undefined;
    // Play that starts by itself waits for a second frame, but goes on through a change of source.
    const mayStart = wish === true || canPlay() || (this.state?.playing && !!track.shared);
    const wantsPlay = !!wish && !!mayStart && !(info?.complete && !isAnimated);
    // Whatever changes the conditions refreshes the player, so a tick need not work them out again.
    const conditions = isTick && wantsPlay ? track.conditions : this.#conditions(wantsPlay);
    track.update(conditions, now, isTick);
    // The first picture may be what play was waiting for.
    if (wish && !mayStart && canPlay()) return this.#update(now, false);

    const playing = wantsPlay && !track.ended && !track.error;
    const limit = this.#intent.count(playing && conditions.activity === 'playing' && wish === 'auto', options, now);
    const due = playing && track.playback && !info?.fallbackUrl ? track.playback.transport.due : Infinity;
    runtime.schedule(this.#tick, Math.min(due, limit));
    if (isTick && playing) track.shared?.cache?.planSoon();
    else if (track.shared) runtime.budget?.shareSoon();
    this.#publish(playing, this.screen.paint(track));
  }

  #mayLoad(wantsPlay: boolean): boolean {
    const { loading = 'eager' } = this.options;
    return !!this.#loading || loading === 'eager' || (loading === 'lazy' ? this.screen.has('near') : wantsPlay);
  }

  #conditions(playing: boolean): Conditions {
    const { options, screen } = this;
    const runtime = this.#runtime;
    const { pauseWhen = ['offscreen', 'hidden'] } = options;
    const reasons = pauseWhen.filter((reason) => (reason === 'offscreen' ? screen.isOffscreen : runtime.page[reason]));
    const unseen = (['offscreen', 'hidden'] as const).find((reason) => reasons.includes(reason));
    return { options, zoom: screen.zoom, activity: unseen ?? (playing && reasons.length === 0 ? 'playing' : 'paused') };
  }

  #publish(playing: boolean, painted: boolean): void {
    const { track, options, state: before } = this;
    const state = (this.state = nextState(before, track, this.screen, playing));
    if (!before) return;
    if (state !== before || painted) {
      for (const listener of this.listeners)
        this.#calls.add(() => this.listeners.has(listener) && listener(this.state));
    }

    const { error, frame } = state;
    const loaded = isLoaded(state.status);
    if (loaded && !track.wasLoaded) this.emit('onLoad', state);
    else if (loaded && frame !== before.frame && options.frame === undefined) this.emit('onFrameChange', frame);
    if (playing !== before.playing && options.playing === undefined) this.emit('onPlayingChange', playing);
    if (error && error.message !== before.error?.message) this.emit('onError', error);
    track.wasLoaded ||= loaded;

    if (error || loaded || !track.key) {
      if (error) this.#loading?.reject(error);
      this.#loading?.resolve();
      this.#loading = undefined;
    }
    if (error || track.playback?.isSettled) this.#settleSeek();
    this.#calls.run();
  }

  #restartIfEnded(): void {
    if (this.track.ended) this.track.seek({ rewind: true });
  }

  #settleSeek(): void {
    this.#seeking?.resolve();
    this.#seeking = undefined;
  }
}
