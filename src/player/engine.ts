import { defer, type Deferred } from '../base/abort.ts';
import { withoutAbsent } from '../base/without-absent.ts';
import type { DrawingContext, ImageAttributes, LoadProgress } from '../sources/animation/animation.ts';
import { resolveSource, type ResolvedSource } from '../sources/resolve-source.ts';
import type { Source } from '../sources/source.ts';
import { sameKey, sourceKey, type SourceKey } from '../sources/source-key.ts';
import type { LoadedSource } from '../frames/shared-source.ts';
import type { AttachOptions } from './display/attached-canvas.ts';
import { Display } from './display/display.ts';
import type { PosterRequest } from './display/poster.ts';
import { LazyGuard } from './flash/lazy-guard.ts';
import type { PlayerForControls } from './for-controls.ts';
import { Notifier } from './notifier.ts';
import { checkOptions, type EngineOptions, type Loading } from './options.ts';
import { PlayerPages } from './page/player-pages.ts';
import { PlayIntent, type PlayReason } from './intent/play-intent.ts';
import { activityOf, priorityUrl, shouldPlay } from './intent/play-rules.ts';
import type { Runtime } from './runtime.ts';
import { isLoaded, nextState } from './state.ts';
import type { Seek } from '../timeline/seek.ts';
import { Track } from './track/track.ts';
import type { PlayerState } from './types.ts';

/**
 * A player is `'inert'` until its first `attach` or `load`. A component's is `'held'` while that is not shown, and
 * `'released'` once it has gone. Only the component can make it active again.
 */
type Life = 'inert' | 'active' | 'held' | 'released' | 'destroyed';

/**
 * The inside of a player. Every call changes some input and ends in `#update`, which works out the rest: what plays,
 * what is painted, the state, and which callbacks are due.
 */
export class Engine implements PlayerForControls {
  /** The state while it was inert, which is what a server renders. */
  readonly initialState: PlayerState;
  readonly #runtime: Runtime;
  readonly #display: Display;
  readonly #pages: PlayerPages;
  readonly #guard: LazyGuard;
  readonly #intent = new PlayIntent();
  readonly #notifier = new Notifier(this);
  #source: Source | null | undefined;
  /** As it was resolved when it was given. The page's address may have changed since. */
  #resolved: ResolvedSource | undefined;
  #options: EngineOptions = {};
  #state: PlayerState;
  #track: Track;
  /** The track of the last source, whose picture stays until the next is ready. */
  #outgoing: Track | undefined;
  /** Set while a component has a bad prop. */
  #propError: Error | undefined;
  /** How many components show it. Only they can play a fallback. */
  #views = 0;
  #life: Life = 'inert';
  /** What callers of `load` and `seek` are waiting for. */
  #loading: Deferred | undefined;
  #seeking: Deferred | undefined;

  constructor(source: Source | null | undefined, options: EngineOptions, runtime: Runtime) {
    this.#runtime = runtime;
    this.#display = new Display(this.#refresh, runtime.watchCanvas);
    this.#pages = new PlayerPages(runtime.pages, this.#refresh);
    this.#guard = new LazyGuard(this.#refresh, this.#notifier.emit);
    this.#track = this.#createTrack(undefined);
    this.#state = nextState({ track: this.#track, options: {}, playing: false });
    this.#notifier.setMuted(true);
    this.configure(source, options);
    this.#notifier.setMuted(false);
    // A server knows no size that this page has only seen before.
    this.initialState = { ...this.#state, width: 0, height: 0, ...this.#track.key?.size };
  }

  get source(): Source | null | undefined {
    return this.#source;
  }

  get options(): EngineOptions {
    return this.#options;
  }

  get segment(): EngineOptions['segment'] {
    return this.#options.segment;
  }

  get controlledFrame(): number | undefined {
    return this.#options.frame;
  }

  seekPosition(position: number): Promise<void> {
    return this.seek({ frame: this.#state.segmentFrames[position], position });
  }

  get state(): PlayerState {
    return this.#state;
  }

  /** How the browser's own `<img>` is to request the file, while the status is `'fallback'`. */
  get fallback(): ImageAttributes | undefined {
    return this.#track.info?.fallback;
  }

  /** The URL that the browser may show, and animate, while there is no picture of ours. */
  earlyUrl(isServerMarkup: boolean): string | undefined {
    // A server's markup has the URL as it was written.
    const url = priorityUrl(isServerMarkup ? this.#source : this.#resolved?.source, this.#options);
    if (!url || this.#isGuarded || this.#track.picture || this.#outgoing) return;
    // A server cannot know of reduced motion, and hydration must agree with it.
    const page = isServerMarkup ? { ...this.#pages.state, reducedMotion: false } : this.#pages.state;
    return this.#intent.reason(this.#options, page, this.#now) && url;
  }

  subscribe(listener: (state: PlayerState) => void): () => void {
    return this.#notifier.subscribe(listener);
  }

  /** Replaces the source and the options together. What is equal by value changes nothing. */
  configure(source: Source | null | undefined, given: EngineOptions, resolved = resolveSource(source)): void {
    const options = withoutAbsent(given);
    checkOptions(options);
    const key = resolved && sourceKey(resolved, options.fetchOptions);
    const before = this.#options;
    this.#source = source;
    this.#resolved = resolved;
    this.#options = options;

    if (!sameKey(key, this.#track.key)) this.#switchTo(key);
    else if (options.frame !== undefined && options.frame !== before.frame) this.#track.control(options.frame);

    // A player that is no longer controlled goes on as it was.
    if (options.playing === undefined && before.playing !== undefined) this.#intent.ask(before.playing);
    if (options.playing && !before.playing) {
      this.#guard.loaded?.overrule();
      this.#restartIfEnded();
    }
    this.#refresh();
  }

  /** Replaces the options, and leaves the source as it was resolved. */
  setOptions(options: EngineOptions): void {
    this.configure(this.#source, options, this.#resolved);
  }

  /** Shows a component's bad prop as the status, until this is called with none. The source stays open meanwhile. */
  setPropError(error: Error | undefined, onError: EngineOptions['onError']): void {
    this.#options = { ...this.#options, onError };
    // A new error at every render would cause another render.
    if (error?.message !== this.#propError?.message) this.#propError = error;
    this.#refresh();
  }

  /** Changes some options. An unknown tag throws, before anything has changed. */
  changeOptions(changes: EngineOptions): void {
    const options = { ...this.#options, ...changes };
    if (typeof changes.segment === 'string') this.#track.checkSegment(options);
    this.setOptions(options);
  }

  /** Gives it to a component, which alone activates it from then on. */
  hold(): void {
    this.#life = 'held';
  }

  /** Lets it play. Loading starts when `loading` says so. */
  activate(): void {
    if (this.#life === 'destroyed') return;
    this.#life = 'active';
    this.#notifier.setMuted(false);
    this.#refresh();
  }

  /** Holds still and calls nobody back, but keeps its file: its component is hidden, or about to go. */
  deactivate(): void {
    if (this.#isActive) this.#life = 'held';
    this.#pages.leave();
    this.#notifier.setMuted(true);
    this.#refresh();
  }

  /** Lets go of the source at the end of this task, unless it is active again by then, as under StrictMode. */
  release(): void {
    queueMicrotask(() => {
      if (this.#isActive) return;
      if (this.#life === 'held') this.#life = 'released';
      this.#track.closeSoftly(this.#now);
      this.#settleLoad(stopped());
      this.#settleSeek();
      this.#refresh();
    });
  }

  destroy(): void {
    this.#life = 'destroyed';
    this.#notifier.unsubscribeAll();
    this.#display.detachAll();
    // This lets go of the callbacks, and makes any later `play` a proposal that nobody takes.
    this.#options = { playing: false };
    this.#track.close(this.#now);
    this.deactivate();
    this.release();
  }

  attach(canvas: HTMLCanvasElement, options: AttachOptions = {}): () => void {
    if (this.#life === 'destroyed') return () => {};
    const detach = this.#display.attach(canvas, options);
    this.#wake();
    return detach;
  }

  /** Tells of a component that shows this player. Returns the function that tells of its going. */
  addView(): () => void {
    const count = (change: number): void => {
      this.#views += change;
      if (this.fallback) this.#refresh();
    };
    count(1);
    return () => count(-1);
  }

  setPoster(request: PosterRequest | undefined): void {
    this.#display.setPoster(request);
    this.#refresh();
  }

  draw(context: DrawingContext, x: number, y: number, width: number, height: number): void {
    this.#display.draw(context, x, y, width, height);
  }

  load(): Promise<void> {
    if (this.#life === 'destroyed') return Promise.reject(new TypeError('The player is destroyed. Make a new one.'));
    if (this.#life === 'released') return Promise.reject(stopped());
    this.#track.closeIfFailed(this.#now);
    this.#guard.error = undefined;
    const { promise } = (this.#loading ??= defer());
    this.#wake();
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
    if (playing) this.#guard.loaded?.overrule();
    this.#ask(playing);
    this.#refresh();
  }

  /** Pauses for a drag. Returns the function that plays on: if it played on hover, only for as long as that lasts. */
  interrupt(): () => void {
    const wasOnHover = this.#intent.reason(this.#options, this.#pages.state, this.#now) === 'hover';
    this.setPlaying(false);
    return () => {
      if (wasOnHover) this.#intent.forgetPause();
      else if (this.#guard.permit('asked')) this.#ask(true);
      this.#refresh();
    };
  }

  stop(): void {
    this.#ask(false);
    void this.seek({ rewind: true });
  }

  /** Tells of a view that plays on hover. `undefined` says that it no longer does. */
  setHover(view: unknown, hovered: boolean | undefined): void {
    const hasChanged =
      this.#intent.setHover(view, hovered) && !this.#pages.state.reducedMotion && this.#guard.permit('hover');
    if (hasChanged && this.#options.playing !== undefined) this.#ask(!!hovered);
    else if (hasChanged && hovered) {
      // A new hover outranks an earlier pause.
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
    return this.#life === 'active';
  }

  /** A player that a view was given has no such option, and goes by its views. */
  get #loadingMode(): Loading {
    return this.#options.loading ?? this.#display.loading;
  }

  get #isGuarded(): boolean {
    return !!(this.#options.flashGuard ?? this.#runtime.pages.home.state.flashGuard);
  }

  #wake(): void {
    if (this.#life === 'inert') this.activate();
    else this.#refresh();
  }

  #refresh = (now = this.#now): void => this.#update(now, false);

  /** Run by the scheduler, when a frame is due or autoplay has reached its limit. */
  #tick = (now: number): void => this.#update(now, true);

  #update(now: number, isTick: boolean): void {
    const track = this.#track;
    // Whatever changes the surroundings refreshes the player, so a tick need not look at them again.
    if (!isTick) this.#followCanvases();
    const reason = this.#propError ? undefined : this.#intent.reason(this.#options, this.#pages.state, now);
    // A held player does not play, but a call of `load` must settle.
    const mayLoad = this.#isActive || (this.#life === 'held' && !!this.#loading);
    if (mayLoad && !this.#propError) this.#startLoads(reason);

    const wantsPlay = (): boolean =>
      shouldPlay(this.#guard.permit(reason), track, this.#state.playing, this.#views > 0);
    const wantedPlay = wantsPlay();
    if (!isTick || !wantedPlay) this.#setConditions(wantedPlay);
    track.update(now, isTick);
    const isLetGo = this.#guard.follow(this.#isGuarded, track, this.#display, now);
    // The first picture may be what play was waiting for, and the guard may have just stopped it.
    if (isLetGo || wantedPlay !== wantsPlay()) return this.#update(now, false);

    const playing = wantedPlay && !track.ended && !track.error;
    const isAutoPlaying = playing && reason === 'auto' && track.activity === 'playing';
    const autoPlayEnd = this.#intent.countAutoPlay(isAutoPlaying, this.#options, now);
    this.#pages.schedule(this.#tick, Math.min(playing ? track.due : Infinity, autoPlayEnd));
    this.#publish(playing, this.#paint(playing));
  }

  #followCanvases(): void {
    if (!this.#isActive) return;
    this.#display.followCanvases();
    this.#pages.follow(this.#display.elements, !!this.#options.pauseWhen?.includes('scrolling'));
  }

  /** Fetches the poster and the source, each once the `loading` option allows. */
  #startLoads(reason: PlayReason | undefined): void {
    const track = this.#track;
    const loading = this.#loadingMode;
    if (track.picture) return;
    const isForced = !!this.#loading || !!track.source;
    if (loading === 'lazy' && !isForced && !this.#display.checkNearness() && !track.isAtHand) return;
    this.#display.loadPoster(this.#options.fetchOptions);
    if (loading !== 'on-play' || isForced || reason) track.open();
  }

  #setConditions(wantsPlay: boolean): void {
    const options = this.#options;
    const activity = activityOf(wantsPlay, options, this.#pages.state, this.#display.isOffscreen);
    this.#track.conditions = this.#isActive
      ? { options, activity, zoom: this.#display.zoom }
      : { options, activity: 'offscreen' };
  }

  /** Shows the track's frame, else the last source's, else a poster or a preview. Says whether the picture has changed. */
  #paint(playing: boolean): boolean {
    if (!this.#track.isLoading || this.#display.hasPoster) this.#dropOutgoing();
    return this.#display.show(this.#outgoing?.picture ? this.#outgoing : this.#track, playing);
  }

  #publish(playing: boolean, isRepainted: boolean): void {
    const track = this.#track;
    const before = this.#state;
    const facts = {
      track,
      playing,
      outgoing: this.#outgoing,
      options: this.#options,
      size: this.#display.sourceSize ?? track.size,
      propError: this.#propError ?? this.#guard.error,
      flashing: this.#guard.loaded?.flashing,
      hasView: this.#views > 0,
    };
    this.#state = nextState(facts, before);
    this.#notifier.announce(before, isRepainted);

    const { error, status } = this.#state;
    if (error || isLoaded(status) || !track.key) this.#settleLoad(error);
    if (error || track.isSettled) this.#settleSeek();
    this.#notifier.flush();
  }

  #createTrack(key: SourceKey | undefined): Track {
    const onProgress = (track: Track, progress: LoadProgress): void => {
      // The last source may still be downloading.
      if (track !== this.#track) return;
      this.#display.previewOutdated();
      this.#notifier.emit('onProgress', progress);
    };
    return new Track(key, { refresh: this.#refresh, emit: this.#notifier.emit, onProgress }, this.#runtime.sources);
  }

  #switchTo(key: SourceKey | undefined): void {
    const last = this.#track;
    if (last.picture) {
      this.#dropOutgoing();
      this.#outgoing = last;
      last.freeze();
    } else last.close(this.#now);
    this.#track = this.#createTrack(key);
    this.#display.sourceChanged();
    // A row that a list reuses must not download its new file because the last was played.
    if (last.key && this.#loadingMode === 'on-play') this.#intent.forgetPlay();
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

function stopped(): DOMException {
  return new DOMException('The player was destroyed, or its component has gone.', 'AbortError');
}
