import { withoutAbsent } from '../base/without-absent.ts';
import type { LoadProgress } from '../sources/animation/animation.ts';
import { resolveSource, type ResolvedSource } from '../sources/resolve-source.ts';
import { sameKey, sourceKey, type SourceKey } from '../sources/source-key.ts';
import type { Source } from '../sources/source.ts';
import type { Seek } from '../timeline/seek.ts';
import type { AttachOptions } from './display/attached-canvas.ts';
import { Display } from './display/display.ts';
import { LazyGuard } from './flash/lazy-guard.ts';
import { PlayIntent, type PlayReason } from './intent/play-intent.ts';
import { activityOf, shouldImagePlay, shouldPlay } from './intent/play-rules.ts';
import { NativePlay, type ImageState } from './intent/native-play.ts';
import { Notifier } from './notifier.ts';
import { checkOptions, type EngineOptions, type Loading } from './options.ts';
import { PlayerPages } from './page/player-pages.ts';
import type { Runtime } from './runtime.ts';
import { isLoaded, nextState } from './state.ts';
import { Deck } from './track/deck.ts';
import type { Track } from './track/track.ts';
import type { PlayerState } from './types.ts';
import { Waiter } from './waiter.ts';

/**
 * The inside of a player. Every call changes some input and ends in `#update`, which asks the parts in turn: what is to
 * play, which frame is due, what is painted, and who is to be told.
 */
export class Engine {
  source: Source | null | undefined;
  /** The source as it was resolved when it was given. The page's address may have changed since. */
  resolved: ResolvedSource | undefined;
  options: EngineOptions = {};
  state: PlayerState;
  /** The state before anything was loaded or remembered, which is the same on a server. */
  readonly initialState: PlayerState;
  /** Whether `attach` and `load` activate it. If not, its owner does. */
  startsOnUse = true;
  /** Set during a `playTo`. */
  journey: { options?: EngineOptions; abandon(): void; end(): void } | undefined;

  readonly intent: PlayIntent;
  readonly deck: Deck;
  readonly display: Display;
  readonly notifier = new Notifier(this);
  readonly #runtime: Runtime;
  readonly #pages: PlayerPages;
  readonly #guard: LazyGuard;
  readonly #native = new NativePlay();
  readonly #loading = new Waiter();
  readonly #seeking = new Waiter();
  #isActive = false;
  #isDestroyed = false;
  /** What `load` rejects with, from `unload` until it is active again. */
  #refusal: Error | undefined;
  /** An error of its owner's, which stands in the state and keeps it from playing. */
  #mistake: Error | undefined;
  /** Set while a view's `<img>` shows the file. */
  #image: ImageState | undefined;

  constructor(source: Source | null | undefined, options: EngineOptions, runtime: Runtime) {
    const refresh = this.#refresh;
    const { emit } = this.notifier;
    this.#runtime = runtime;
    this.#pages = new PlayerPages(runtime.pages, refresh);
    this.#guard = new LazyGuard(refresh, emit);
    this.display = new Display(refresh, runtime.watchCanvas);
    this.deck = new Deck({ refresh, emit, onProgress: this.#onProgress }, runtime.sources);
    this.intent = new PlayIntent({
      guard: this.#guard,
      options: () => this.options,
      page: () => this.#pages.state,
      now: () => this.#now,
      propose: (playing) => emit('onPlayingChange', playing),
      restartIfEnded: () => {
        if (this.deck.track.ended) this.deck.track.transport.seek({ rewind: true });
      },
      refresh,
    });

    this.state = nextState({ deck: this.deck, options: {}, playing: false });
    this.notifier.isMuted = true;
    this.configure(source, options);
    this.notifier.isMuted = false;
    this.initialState = { ...this.state, width: 0, height: 0, ...this.resolved?.size };
  }

  get isGuarded(): boolean {
    return this.options.flashGuard ?? this.#runtime.pages.home.state.flashGuard ?? false;
  }

  /** Replaces the source and the options together. What is equal by value changes nothing. */
  configure(source: Source | null | undefined, given: EngineOptions, resolved = resolveSource(source)): void {
    const options = withoutAbsent(given);
    checkOptions(options);
    const key = resolved && sourceKey(resolved, options.fetchOptions);
    const before = this.options;
    this.source = source;
    this.resolved = resolved;
    this.options = options;

    const { link, transport } = this.deck.track;
    if (!sameKey(key, link.key)) this.#switchTo(key);
    else if (options.frame !== undefined && options.frame !== before.frame) transport.control(options.frame);
    this.intent.followOptions(before);
    this.#refresh();
  }

  /** Changes the given options, and leaves the source as it was resolved. */
  update(changes: EngineOptions): void {
    this.configure(this.source, { ...this.options, ...changes }, this.resolved);
  }

  /** Makes an error its status, until this is called with none. The source stays open meanwhile. */
  setMistake(error: Error | undefined, onError: EngineOptions['onError']): void {
    this.options = { ...this.options, onError };
    this.#mistake = error;
    this.#refresh();
  }

  changeNative(changes?: Partial<NativePlay>): void {
    Object.assign(this.#native, changes);
    this.#refresh();
  }

  /** While it is not active, it holds still and calls nobody back, but keeps its file. */
  setActive(isActive: boolean): void {
    this.#isActive = isActive && !this.#isDestroyed;
    this.notifier.isMuted = !this.#isActive;
    if (this.#isActive) this.#refusal = undefined;
    else this.#pages.leave();
    this.#refresh();
  }

  /** Lets go of the source, and refuses to load it until it is active again. */
  unload(): void {
    this.#refusal = new DOMException('The player was destroyed, or its component has gone.', 'AbortError');
    this.deck.track.closeSoftly(this.#now);
    this.#loading.settle(this.#refusal);
    this.#seeking.settle();
    this.setActive(false);
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.notifier.unsubscribeAll();
    this.display.detachAll();
    // This lets go of the callbacks, and makes any later `play` a proposal that nobody takes.
    this.options = { playing: false };
    this.deck.track.close(this.#now);
    this.unload();
  }

  attach(canvas: HTMLCanvasElement, options: AttachOptions = {}): () => void {
    if (this.#isDestroyed) return () => {};
    const detach = this.display.attach(canvas, options);
    this.#wake();
    return detach;
  }

  load(): Promise<void> {
    if (this.#isDestroyed) return Promise.reject(new TypeError('The player is destroyed. Make a new one.'));
    if (this.#refusal) return Promise.reject(this.#refusal);
    // What has failed is tried again.
    const { track } = this.deck;
    if (track.source?.error) track.close(this.#now);
    this.#guard.error = undefined;
    const loaded = this.#loading.wait();
    this.#wake();
    return loaded;
  }

  seek(seek: Seek): Promise<void> {
    this.journey?.end();
    const { track } = this.deck;
    this.#seeking.settle();
    const painted = this.#seeking.wait();
    if (track.ended) this.intent.stayPaused();
    track.transport.seek(seek);
    this.#refresh();
    // With no load under way, the seek takes effect later, and nobody should wait for that.
    queueMicrotask(() => {
      if (!this.deck.track.source) this.#seeking.settle();
    });
    return painted;
  }

  get #now(): number {
    return this.#runtime.clock.now();
  }

  /** A player that a view was given has no such option, and goes by its views. */
  get #loadingMode(): Loading {
    return this.options.loading ?? this.display.loading;
  }

  #wake(): void {
    if (this.startsOnUse) this.setActive(true);
    else this.#refresh();
  }

  #switchTo(key: SourceKey | undefined): void {
    const hadSource = !!this.deck.track.link.key;
    this.deck.switchTo(key, this.#now);
    this.display.sourceChanged();
    // A row that a list reuses must not download its new file because the last was played.
    this.intent.sourceChanged(hadSource && this.#loadingMode === 'on-play');
    if (hadSource) this.notifier.expectLoad();
    if (hadSource) this.#native.isGivenUp = false;
    this.#seeking.settle();
  }

  #onProgress = (track: Track, progress: LoadProgress): void => {
    // The last source may still be downloading.
    if (track !== this.deck.track) return;
    this.display.previewOutdated();
    this.notifier.emit('onProgress', progress);
  };

  #refresh = (now = this.#now): void => this.#update(now, false);

  /** Run by the scheduler, when a frame is due or autoplay has reached its limit. */
  #tick = (now: number): void => this.#update(now, true);

  #update(now: number, isTick: boolean): void {
    const { track } = this.deck;
    // Whatever changes the surroundings refreshes the player, so a tick need not look at them again.
    if (!isTick && this.#isActive) this.#followCanvases();
    const reason = this.#mistake ? undefined : this.intent.reason(now);
    // A player that is not active does not play, but a call of `load` must settle.
    const mayLoad = this.#isActive || this.#loading.isWaiting;
    this.#image = this.#mistake || this.isGuarded ? undefined : this.#native.stateUnder(this.options);
    if (this.#image) track.close(now);
    else if (mayLoad && !this.#mistake && !track.picture) this.#startLoads(reason);

    const wantedPlay = this.#wantsPlay(reason);
    if (!isTick || !wantedPlay) this.#setConditions(wantedPlay);
    track.update(now, isTick);
    const isLetGo = this.#guard.follow(this.isGuarded, track, this.display, now);
    // The first picture may be what play was waiting for, and the guard may have just stopped it.
    if (isLetGo || wantedPlay !== this.#wantsPlay(reason)) return this.#update(now, false);

    const playing = wantedPlay && (!!this.#image || !(track.ended || track.error));
    this.#scheduleTick(playing ? reason : undefined, now);
    this.#publish(playing, this.#paint(playing, now));
  }

  #followCanvases(): void {
    this.display.followCanvases();
    this.#pages.follow(this.display.elements, !!this.options.pauseWhen?.includes('scrolling'));
  }

  /** Fetches the placeholder and the source, each once the `loading` option allows. */
  #startLoads(reason: PlayReason | undefined): void {
    const { link } = this.deck.track;
    const mode = this.#loadingMode;
    const isForced = this.#loading.isWaiting || !!link.source;
    const waitsToBeNear = mode === 'lazy' && !isForced && !this.display.checkNearness();
    if (waitsToBeNear && !link.isAtHand) return;
    this.display.loadPlaceholder(this.options.fetchOptions);
    if (mode !== 'on-play' || isForced || reason) link.open();
  }

  #wantsPlay(reason: PlayReason | undefined): boolean {
    if (!reason || this.#guard.holds(reason === 'asked')) return false;
    if (this.#image) return shouldImagePlay(this.#image, this.state.playing);
    return shouldPlay(reason, this.deck.track, this.state.playing, this.display.hasView);
  }

  #setConditions(wantsPlay: boolean): void {
    const { display, journey } = this;
    const options = journey ? { ...this.options, ...journey.options } : this.options;
    this.deck.track.conditions = this.#isActive
      ? {
          options,
          activity: activityOf(wantsPlay, options, this.#pages.state, display.isOffscreen),
          zoom: display.zoom,
          isNear: display.isNear,
        }
      : { options, activity: 'offscreen' };
  }

  /** `reason` is why it plays, if it does. */
  #scheduleTick(reason: PlayReason | undefined, now: number): void {
    const { info, conditions, transport } = this.deck.track;
    const isAutoPlaying = reason === 'auto' && conditions.activity === 'playing';
    const autoPlayEnd = this.intent.autoPlayTimer.count(isAutoPlaying, now, this.options.autoPlayLimit);
    // In a fallback the browser keeps the time.
    const nextFrame = reason && !info?.fallback ? transport.due : Infinity;
    this.#pages.schedule(this.#tick, Math.min(nextFrame, autoPlayEnd));
  }

  /** Shows the track's frame, else the last source's, else a placeholder. Says whether the picture has changed. */
  #paint(playing: boolean, now: number): boolean {
    const { deck, display } = this;
    if (!deck.track.isLoading || display.hasPlaceholder) deck.dropOutgoing(now);
    return display.show(deck.outgoing?.picture ? deck.outgoing : deck.track, playing);
  }

  #publish(playing: boolean, isRepainted: boolean): void {
    const { deck, options, display, state: before } = this;
    const { hasView, sourceSize } = display;
    const mistake = this.#mistake ?? this.#guard.error;
    const { flashing } = this.#guard;
    this.state = nextState(
      { deck, options, playing, sourceSize, mistake, flashing, hasView, image: this.#image },
      before,
    );
    this.notifier.announce(before, isRepainted);

    const { error, status } = this.state;
    if (error || isLoaded(status) || !deck.track.link.key) this.#loading.settle(error);
    if (error || deck.track.isSettled) this.#seeking.settle();
    this.notifier.flush();
  }
}
