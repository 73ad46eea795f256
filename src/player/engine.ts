import { defer, type Deferred } from '../base/abort.ts';
import { sameValue } from '../base/same-value.ts';
import type { DrawingContext } from '../sources/parts/animation.ts';
import type { Source } from '../sources/source.ts';
import { sourceKey, type SourceKey } from '../sources/source-key.ts';
import type { LoadedSource } from './cache/shared-source.ts';
import { Display } from './display/display.ts';
import { Notifier } from './notifier.ts';
import { checkOptions, type EngineOptions } from './options.ts';
import { PlayIntent, type PlayReason } from './play-intent.ts';
import { activityOf, shouldPlay } from './play-rules.ts';
import type { Runtime } from './runtime.ts';
import { isLoaded, nextState } from './state.ts';
import type { Seek } from './timeline/seek.ts';
import { Track } from './track.ts';
import type { PlayerState } from './types.ts';

/**
 * The inside of a player. Every call changes some input and ends in `#update`, which works out the rest: what plays,
 * what is painted, the state, and which callbacks are due.
 */
export class Engine {
  /** The state while it was inert, which is what a server renders. */
  readonly initialState: PlayerState;
  readonly #runtime: Runtime;
  readonly #display: Display;
  readonly #intent = new PlayIntent();
  readonly #notifier = new Notifier(this);
  #source: Source | undefined;
  #options: EngineOptions = {};
  #state: PlayerState;
  #track: Track;
  /** The track of the last source, whose picture stays until the next is ready. */
  #outgoing: Track | undefined;
  /** Set while the engine is active. */
  #leavePage: (() => void) | undefined;
  #isDestroyed = false;
  /** What callers of `load` and `seek` are waiting for. */
  #loading: Deferred | undefined;
  #seeking: Deferred | undefined;

  constructor(source: Source | undefined, options: EngineOptions, runtime: Runtime) {
    this.#runtime = runtime;
    this.#display = new Display(runtime.watchCanvas, () => this.#refresh());
    this.#track = this.#createTrack(undefined);
    this.#state = nextState({ track: this.#track, options, playing: false });
    this.#notifier.withoutCallbacks(() => this.configure(source, options));
    this.initialState = this.#state;
  }

  get source(): Source | undefined {
    return this.#source;
  }

  get options(): EngineOptions {
    return this.#options;
  }

  get state(): PlayerState {
    return this.#state;
  }

  /** Where the browser's own `<img>` finds the file, while the status is `'fallback'`. */
  get fallbackUrl(): string | undefined {
    return this.#track.info?.fallbackUrl;
  }

  subscribe(listener: (state: PlayerState) => void): () => void {
    return this.#notifier.subscribe(listener);
  }

  /** Replaces the source and the options together. What is equal by value changes nothing. */
  configure(source: Source | undefined, options: EngineOptions): void {
    checkOptions(options);
    const key = sourceKey(source, options.fetchOptions);
    const before = this.#options;
    this.#source = source;
    this.#options = options;

    if (!sameValue(key, this.#track.key)) this.#switchTo(key);
    else if (options.frame !== undefined && options.frame !== before.frame) this.#track.control(options.frame);

    // A player that is no longer controlled goes on as it was.
    if (options.playing === undefined && before.playing !== undefined) this.#intent.ask(before.playing);
    if (options.playing && !before.playing) this.#restartIfEnded();
    this.#refresh();
  }

  /** Changes some options. An unknown tag throws, before anything has changed. */
  changeOptions(changes: EngineOptions): void {
    const options = { ...this.#options, ...changes };
    if (typeof changes.segment === 'string') this.#track.checkSegment(options);
    this.configure(this.#source, options);
  }

  /** Leaves the inert state. Loading starts when the `loading` option says so. */
  activate(): void {
    this.#leavePage ??= this.#runtime.page.subscribe(this.#refresh);
    this.#refresh();
  }

  /** Frees all that it holds. `activate` undoes this. */
  deactivate(): void {
    this.#leavePage?.();
    this.#leavePage = undefined;
    this.#track.close(this.#now);
    // A component that is being unmounted is not called back.
    this.#notifier.withoutCallbacks(this.#refresh);
    // StrictMode activates it again at once, and then what is pending goes on.
    queueMicrotask(() => {
      if (this.#isActive) return;
      this.#settleLoad(new DOMException('The player was stopped before it had loaded.', 'AbortError'));
      this.#settleSeek();
    });
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#notifier.unsubscribeAll();
    this.#display.detachAll();
    this.#options = { playing: false };
    this.deactivate();
  }

  attach(canvas: HTMLCanvasElement): () => void {
    if (this.#isDestroyed) return () => {};
    const detach = this.#display.attach(canvas);
    this.activate();
    return detach;
  }

  setPoster(url: string | undefined): void {
    this.#display.setPoster(url);
  }

  draw(context: DrawingContext, x: number, y: number, width: number, height: number): void {
    this.#display.draw(context, x, y, width, height);
  }

  load(): Promise<void> {
    if (this.#isDestroyed) return Promise.reject(new TypeError('The player is destroyed. Make a new one.'));
    this.#track.closeIfFailed(this.#now);
    const { promise } = (this.#loading ??= defer());
    this.activate();
    return promise;
  }

  /** The source and the frame on screen, once there is one. */
  async whenLoaded(): Promise<{ source: LoadedSource; frame: number }> {
    if (this.#state.error) throw this.#state.error;
    if (!this.#track.picture) await this.load();
    const { source, frame = 0 } = this.#track;
    if (!source?.isLoaded()) throw new TypeError('The player has no source. Give it one with setSource.');
    return { source, frame };
  }

  setPlaying(playing: boolean): void {
    this.#ask(playing);
    this.#refresh();
  }

  stop(): void {
    this.#ask(false);
    void this.seek({ rewind: true });
  }

  /** Tells of a view that plays on hover. `undefined` says that it no longer does. */
  setHover(view: unknown, hovered: boolean | undefined): void {
    const hasChanged = this.#intent.setHover(view, hovered) && !this.#runtime.page.reducedMotion;
    if (hasChanged && this.#options.playing !== undefined) this.#ask(!!hovered);
    else if (hasChanged && hovered) {
      this.#intent.forgetPause();
      this.#restartIfEnded();
    }
    this.#refresh();
  }

  seek(seek: Seek): Promise<void> {
    this.#settleSeek();
    const { promise } = (this.#seeking = defer());
    // Leaving the end by a seek does not start play.
    if (this.#track.ended) this.#intent.ask(false);
    this.#track.seek(seek);
    this.#refresh();
    // With no load under way, the seek takes effect later, and nobody should wait for that.
    queueMicrotask(() => {
      if (!this.#track.source) this.#settleSeek();
    });
    return promise;
  }

  get #now(): number {
    return this.#runtime.clock.now();
  }

  get #isActive(): boolean {
    return this.#leavePage !== undefined;
  }

  #refresh = (now = this.#now): void => this.#update(now, false);

  /** Run by the scheduler, when a frame is due or autoplay has reached its limit. */
  #tick = (now: number): void => this.#update(now, true);

  #update(now: number, isTick: boolean): void {
    const track = this.#track;
    const reason = this.#intent.reason(this.#options, this.#runtime.page, now);
    if (this.#isActive && this.#mayLoad(reason)) track.open(this.#runtime.sources);

    const wantedPlay = shouldPlay(reason, track, this.#state.playing);
    // Whatever changes the conditions refreshes the player, so a tick in play need not work them out again.
    if (!isTick || !wantedPlay) this.#setConditions(wantedPlay);
    track.update(now, isTick);
    // The first picture may be what play was waiting for.
    if (!wantedPlay && shouldPlay(reason, track, this.#state.playing)) return this.#update(now, false);

    const playing = wantedPlay && !track.ended && !track.error;
    const isAutoPlaying = playing && reason === 'auto' && track.activity === 'playing';
    const autoPlayEnd = this.#intent.countAutoPlay(isAutoPlaying, this.#options, now);
    this.#runtime.schedule(this.#tick, Math.min(playing ? track.due : Infinity, autoPlayEnd));
    this.#publish(playing, this.#paint());
  }

  #mayLoad(reason: PlayReason | undefined): boolean {
    const { loading = 'eager' } = this.#options;
    if (loading === 'eager' || this.#loading) return true;
    return loading === 'lazy' ? this.#display.isNearScreen : reason !== undefined;
  }

  #setConditions(wantsPlay: boolean): void {
    const options = this.#options;
    const activity = activityOf(wantsPlay, options, this.#runtime.page, this.#display.isOffscreen);
    this.#track.setConditions({ options, activity, zoom: this.#display.zoom });
  }

  /** Shows the track's frame, else the last source's, else a placeholder. Says whether the picture has changed. */
  #paint(): boolean {
    if (!this.#track.isLoading) this.#dropOutgoing();
    return this.#display.show(this.#outgoing?.picture ? this.#outgoing : this.#track);
  }

  #publish(playing: boolean, isRepainted: boolean): void {
    const track = this.#track;
    const before = this.#state;
    const shownSize = this.#display.sourceSize;
    this.#state = nextState({ track, outgoing: this.#outgoing, options: this.#options, playing, shownSize }, before);
    this.#notifier.announce(before, isRepainted);

    const { error, status } = this.#state;
    if (error || isLoaded(status) || !track.key) this.#settleLoad(error);
    if (error || track.isSettled) this.#settleSeek();
    this.#notifier.flush();
  }

  #createTrack(key: SourceKey | undefined): Track {
    return new Track(key, {
      refresh: this.#refresh,
      emit: this.#notifier.emit,
      onProgress: (progress) => {
        this.#display.previewOutdated();
        this.#notifier.emit('onProgress', progress);
      },
    });
  }

  #switchTo(key: SourceKey | undefined): void {
    const last = this.#track;
    if (last.picture) {
      this.#dropOutgoing();
      this.#outgoing = last;
      last.freeze();
    } else last.close(this.#now);
    this.#track = this.#createTrack(key);
    this.#display.dropPreview();
    this.#intent.restartCount();
    this.#notifier.expectLoad();
    this.#settleSeek();
  }

  #dropOutgoing(): void {
    this.#outgoing?.close(this.#now);
    this.#outgoing = undefined;
  }

  /** Under a controlled `playing`, this only proposes. */
  #ask(playing: boolean): void {
    const controlled = this.#options.playing;
    if (playing && controlled !== false) this.#restartIfEnded();
    if (controlled === undefined) this.#intent.ask(playing);
    else if (playing !== controlled) this.#notifier.emit('onPlayingChange', playing);
  }

  #restartIfEnded(): void {
    if (this.#track.ended) this.#track.seek({ rewind: true });
  }

  #settleLoad(error: Error | undefined): void {
    if (error) this.#loading?.reject(error);
    else this.#loading?.resolve();
    this.#loading = undefined;
  }

  #settleSeek(): void {
    this.#seeking?.resolve();
    this.#seeking = undefined;
  }
}
