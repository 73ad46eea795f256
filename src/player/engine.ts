import { defer, type Deferred } from '../codec/abort.ts';
import { sameValue, sourceKey } from '../sources/source-key.ts';
import type { Source } from '../sources/source-types.ts';
import { Intent } from './intent.ts';
import { checkOptions, type EngineOptions } from './options.ts';
import type { PauseReason, PlayerState } from './player-types.ts';
import type { Runtime } from './runtime.ts';
import { StandIn } from './stand-in.ts';
import { describe, statusOf } from './state.ts';
import { Surface, type Shot } from './surface.ts';
import { Track, type Conditions } from './track.ts';
import type { Seek } from './transport.ts';

type CallbackName = Extract<keyof EngineOptions, `on${string}`>;

const DEFAULT_PAUSE_WHEN: readonly PauseReason[] = ['offscreen', 'hidden'];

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
  /** What is on screen. */
  shot: Shot | undefined;
  /** Set once the picture is drawn somewhere whose size is unknown. */
  needsFullSize = false;
  readonly listeners = new Set<(state: PlayerState) => void>();
  readonly standIn = new StandIn(() => this.refresh());
  private readonly runtime: Runtime;
  private readonly intent = new Intent();
  private readonly surfaces = new Set<Surface>();
  /** The track whose picture stays on screen until the next is ready. */
  private outgoing: Track | undefined;
  /** Set while the engine is active. */
  private leavePage: (() => void) | undefined;
  private loading: Deferred | undefined;
  private seeking: Deferred | undefined;
  private readonly calls: (() => void)[] = [];
  private isCalling = false;

  constructor(source: Source | undefined, options: EngineOptions, runtime: Runtime) {
    this.runtime = runtime;
    this.track = new Track(undefined, this, runtime);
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
      this.track = new Track(key, this, this.runtime);
      if (track.shot) this.retire(track);
      else track.close();
      this.intent.restartCount();
      this.standIn.dropPreview();
      this.settleSeek();
    } else if (options.frame !== undefined && options.frame !== before.frame) track.transport.control(options.frame);
    if (options.playing === undefined) this.intent.asked = before.playing ?? this.intent.asked;
    else if (options.playing && !before.playing) this.restartIfEnded();
    this.refresh();
  }

  /** Leaves the inert state. Loading starts when the `loading` option says so. */
  activate(): void {
    this.leavePage ??= this.runtime.page.subscribe(this.refresh);
    this.refresh();
  }

  /** Frees all that it holds. `activate` undoes this. */
  deactivate(): void {
    this.leavePage?.();
    this.leavePage = undefined;
    this.track.close();
    this.retire(undefined);
    this.standIn.dropPreview();
    this.loading?.reject(new DOMException('The player was stopped before it had loaded.', 'AbortError'));
    this.loading = undefined;
    this.settleSeek();
    this.refresh();
  }

  attach(canvas: HTMLCanvasElement): () => void {
    let isAttached = false;
    const surface = new Surface(canvas, this.runtime.watchCanvas, () => isAttached && this.refresh());
    isAttached = true;
    this.surfaces.add(surface);
    this.activate();
    return () => {
      if (!this.surfaces.delete(surface)) return;
      surface.detach();
      this.refresh();
    };
  }

  detachAll(): void {
    for (const surface of this.surfaces) surface.detach();
    this.surfaces.clear();
  }

  load(): Promise<void> {
    if (this.track.shared?.error) this.track.close();
    const { promise } = (this.loading ??= defer());
    this.activate();
    return promise;
  }

  setPlaying(playing: boolean): void {
    if (playing && this.options.playing !== false) this.restartIfEnded();
    if (this.options.playing === undefined) this.intent.asked = playing;
    else if (playing !== this.options.playing) this.emit('onPlayingChange', playing);
  }

  /** Tells of a view that plays on hover. `undefined` says that it no longer does. */
  setHover(view: unknown, hovered: boolean | undefined): void {
    const { intent } = this;
    const changes = !!hovered !== !!intent.hovers.get(view) && !this.runtime.page.reducedMotion;
    if (hovered === undefined) intent.hovers.delete(view);
    else intent.hovers.set(view, hovered);
    if (changes && this.options.playing !== undefined) this.setPlaying(!!hovered);
    else if (changes && hovered) {
      intent.asked ||= undefined;
      this.restartIfEnded();
    }
    this.refresh();
  }

  seek(seek: Seek): Promise<void> {
    this.settleSeek();
    const { promise } = (this.seeking = defer());
    // Leaving the end by a seek does not start play.
    if (this.track.transport.ended) this.intent.asked = false;
    this.track.seek(seek);
    this.refresh();
    // With no load under way, the seek takes effect later, and nobody should wait for that.
    queueMicrotask(() => this.track.shared || this.settleSeek());
    return promise;
  }

  emit = (name: CallbackName, ...args: unknown[]): void => {
    if (name === 'onProgress') this.standIn.isOutdated = true;
    if (name === 'onEnd' && this.options.playing) this.emit('onPlayingChange', false);
    this.calls.push(() => (this.options[name] as ((...args: unknown[]) => void) | undefined)?.(...args));
  };

  refresh = (): void => this.update(this.runtime.clock.now(), false);

  private tick = (now: number): void => this.update(now, true);

  private update(now: number, isTick: boolean): void {
    const { track, options, runtime, state: before } = this;
    const wish = this.intent.decide(options, runtime.page, now);
    const isActive = !!this.leavePage;
    if (isActive && this.mayLoad(!!wish)) track.open();

    const { info } = track;
    const isAnimated = info && (info.durations.length > 1 || !!info.fallbackUrl);
    const isStill = info?.complete && !isAnimated;
    // Play that starts by itself waits for a second frame, but goes on through a change of source.
    const mayStart = wish === true || (isAnimated && track.shown !== undefined) || (before?.playing && !!track.shared);
    const wantsPlay = !!(wish && mayStart && !isStill);
    const conditions = this.conditions(wantsPlay);
    track.update(conditions, now, isTick);
    // The first picture may be what play was waiting for.
    if (wish && !mayStart && isAnimated && track.shown !== undefined) return this.update(now, false);

    const playing = wantsPlay && !track.transport.ended && !track.error;
    const isRunning = playing && conditions.activity === 'playing';
    const limit = this.intent.count(isRunning && wish === 'auto', options, now);
    runtime.schedule(this.tick, Math.min(track.info?.fallbackUrl ? Infinity : track.transport.due, limit));
    if (isTick && playing) track.shared?.cache?.planSoon();
    else if (track.shared) runtime.budget.shareSoon();

    this.publish(playing, this.paint());
  }

  private mayLoad(wantsPlay: boolean): boolean {
    const { loading = 'eager' } = this.options;
    if (this.loading || loading === 'eager') return true;
    return loading === 'lazy' ? [...this.surfaces].some((surface) => surface.is('near')) : wantsPlay;
  }

  private conditions(playing: boolean): Conditions {
    const { options, runtime } = this;
    const surfaces = [...this.surfaces];
    const offscreen = surfaces.length > 0 && !surfaces.some((surface) => surface.is('visible'));
    const reasons = (options.pauseWhen ?? DEFAULT_PAUSE_WHEN).filter((reason) =>
      reason === 'offscreen' ? offscreen : runtime.page[reason],
    );
    const zoom = surfaces.reduce((largest, surface) => Math.max(largest, surface.zoom), 0);
    return {
      options,
      activity:
        (['offscreen', 'hidden'] as const).find((reason) => reasons.includes(reason)) ??
        (playing && reasons.length === 0 ? 'playing' : 'paused'),
      zoom: this.needsFullSize || surfaces.length === 0 ? 1 : zoom || undefined,
    };
  }

  /** Says whether the picture has changed. */
  private paint(): boolean {
    const { track, standIn, shot: before } = this;
    if (track.shot || !track.shared || track.error) this.retire(undefined);
    const shot = (this.shot = track.shot ?? this.outgoing?.shot ?? standIn.shotFor(track));
    if (shot) for (const surface of this.surfaces) surface.paint(shot);
    if (track.shot || track.error) standIn.dropPreview();
    return shot?.picture !== before?.picture;
  }

  private publish(playing: boolean, painted: boolean): void {
    const { track, options, shot, state: before } = this;
    const status = statusOf(track);
    const isLoaded = status === 'ready' || status === 'fallback';
    const state: PlayerState = {
      ...describe(this.outgoing ?? track, before),
      ...(shot && { width: shot.width, height: shot.height }),
      status,
      playing,
      buffering: playing && isLoaded && (!track.isSettled || track.transport.starved),
      ended: track.transport.ended,
      error: track.error,
    };
    const changed = Object.entries(state).some(([key, value]) => value !== before?.[key as keyof PlayerState]);
    if (changed) this.state = state;
    if (changed || painted) for (const listener of this.listeners) this.calls.push(() => listener(this.state));

    if (before) {
      const isFirstPicture = isLoaded && !track.wasLoaded;
      if (isFirstPicture) this.emit('onLoad', state);
      else if (isLoaded && state.frame !== before.frame && options.frame === undefined)
        this.emit('onFrameChange', state.frame);
      if (playing !== before.playing && options.playing === undefined) this.emit('onPlayingChange', playing);
      if (state.error && state.error.message !== before.error?.message) this.emit('onError', state.error);
      track.wasLoaded ||= isLoaded;
    }
    if (state.error) this.loading?.reject(state.error);
    else if (isLoaded || !track.key) this.loading?.resolve();
    if (state.error || isLoaded || !track.key) this.loading = undefined;
    if (state.error || track.isSettled) this.settleSeek();
    this.runCalls();
  }

  /** Callbacks run last and in order, so each may call the player, and none can stop another. */
  private runCalls(): void {
    if (this.isCalling) return;
    this.isCalling = true;
    for (const call of this.calls) {
      try {
        call();
      } catch (error) {
        // eslint-disable-next-line no-console -- where there is no reportError, an error must still be seen
        (globalThis.reportError ?? console.error)(error);
      }
    }
    this.calls.length = 0;
    this.isCalling = false;
  }

  private restartIfEnded(): void {
    if (this.track.transport.ended) this.track.seek({ rewind: true });
  }

  private retire(track: Track | undefined): void {
    this.outgoing?.close();
    this.outgoing = track;
    track?.freeze();
  }

  private settleSeek(): void {
    this.seeking?.resolve();
    this.seeking = undefined;
  }
}
