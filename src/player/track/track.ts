import type { Size } from '../../base/pixel-types.ts';
import type { AnimationInfo, LoadProgress, Picture } from '../../sources/animation/animation.ts';
import type { SourceKey } from '../../sources/source-key.ts';
import type { Conditions } from './conditions.ts';
import type { Activity, FrameDemand } from '../../frames/frame-demand.ts';
import type { SharedSource, SourceUser } from '../../frames/shared-source.ts';
import type { SourcePool } from '../../frames/source-pool.ts';
import type { Content } from '../display/display.ts';
import type { MakePreview } from '../display/preview.ts';
import type { Emit, EngineOptions } from '../options.ts';
import { timelineFor } from '../../timeline/timing.ts';
import { demandOf } from './demand.ts';
import { joinPeers, leadPeers } from './peers.ts';
import { Playhead } from './playhead.ts';
import { combineSeeks, type Seek } from '../../timeline/seek.ts';

/** What a track tells its player. */
export interface TrackOwner {
  /** The track wants an `update`. */
  refresh(now?: number): void;
  onProgress(track: Track, progress: LoadProgress): void;
  emit: Emit;
}

/**
 * One source in one player. It shows the frame that its playhead says is due if the cache has it, and holds the clock
 * if not.
 */
export class Track implements SourceUser, Content {
  readonly key: SourceKey | undefined;
  conditions: Conditions = { options: {}, activity: 'offscreen' };
  /** Set by the flash guard. */
  scannedAhead = 0;
  readonly #owner: TrackOwner;
  readonly #sources: SourcePool;
  /** Set while it is open. */
  #source: SharedSource | undefined;
  /** Made once the first frame to show has arrived. It outlasts `close`, and so keeps the place. */
  #playhead: Playhead | undefined;
  /** A move that waits for its frame to arrive. */
  #pendingSeek: Seek | undefined;
  #shown: number | undefined;
  #firstShown: number | undefined;
  /** An earlier target that is left to finish, so that a drag shows frames while it moves. */
  #overtaken: number | undefined;
  #time = 0;
  /** Which way the last seek went, or 0 once play has moved on. */
  #heading = 0;
  #hasSought = false;
  /** Set while the options name a segment that the source lacks. */
  #segmentError: Error | undefined;

  constructor(key: SourceKey | undefined, owner: TrackOwner, sources: SourcePool) {
    this.key = key;
    this.#sources = sources;
    this.#owner = owner;
  }

  get source(): SharedSource | undefined {
    return this.#source;
  }

  get info(): AnimationInfo | undefined {
    return this.#source?.info;
  }

  /** The source's size, which may be known before it is opened. */
  get size(): Size | undefined {
    return this.info ?? (this.key && this.#sources.knownSize(this.key));
  }

  /** Whether opening it would cost no download. */
  get isAtHand(): boolean {
    return !!this.key && this.#sources.isOpen(this.key);
  }

  get progress(): number | undefined {
    return this.info?.complete ? 1 : this.#source?.progress;
  }

  get error(): Error | undefined {
    return this.#source?.error ?? this.#segmentError;
  }

  /** The frame on screen. */
  get frame(): number | undefined {
    return this.#shown;
  }

  get playhead(): Playhead | undefined {
    return this.#playhead;
  }

  get picture(): Picture | undefined {
    return this.#shown === undefined ? undefined : this.#source?.picture(this.#shown);
  }

  /** The time within the source, as of the last frame change, pause or seek. */
  get time(): number {
    return this.#time;
  }

  get scale(): number {
    return this.conditions.options.scale ?? 1;
  }

  get loopCount(): number | undefined {
    return this.#playhead?.loopCount ?? this.info?.loopCount;
  }

  get ended(): boolean {
    return this.#playhead?.ended ?? false;
  }

  /** Whether the frame on screen is the one that should be. */
  get isSettled(): boolean {
    return this.#shown !== undefined && this.#shown === this.#playhead?.frame && !this.#pendingSeek;
  }

  /** Whether play must wait for a frame to arrive or be decoded. */
  get isStalled(): boolean {
    return !this.isSettled || !!this.#playhead?.starved;
  }

  /** Whether it is open, and waits for its first picture. */
  get isLoading(): boolean {
    return !!this.#source && !this.picture && !this.error;
  }

  /** Set while the first frame to show is still downloading. */
  get makePreview(): MakePreview | undefined {
    const source = this.#source;
    return source?.info && !source.info.complete && !this.#playhead
      ? async () => (this.#playhead ? undefined : source.preview())
      : undefined;
  }

  get activity(): Activity {
    return this.conditions.activity;
  }

  /** The page's time at which play next moves on. In a fallback the browser keeps the time. */
  get due(): number {
    return this.#playhead && !this.info?.fallback ? this.#playhead.due : Infinity;
  }

  open(): void {
    if (!this.key || this.#source) return;
    this.#source = this.#sources.open(this.key);
    this.#source.join(this);
  }

  /** Lets go of the source, and keeps the place. */
  close(now: number): void {
    this.#source?.leave(this);
    this.#source = this.#shown = this.#overtaken = this.#segmentError = undefined;
    this.#playhead?.setRunning(false, now);
  }

  /** Closes, but leaves the source ready for a moment, in case the same view is made again. */
  closeSoftly(now: number): void {
    const { picture } = this;
    if (this.#source && picture) this.#sources.linger(this.#source, this.#firstShown ?? 0, picture.bytes);
    this.close(now);
  }

  /** Lets the next `open` try again after a failed load. */
  closeIfFailed(now: number): void {
    if (this.#source?.error) this.close(now);
  }

  /** Holds on to the picture on screen, and asks for nothing else. */
  freeze(): void {
    this.conditions = { options: { scale: this.scale }, activity: 'offscreen', zoom: this.conditions.zoom };
    // While a seek is pending, no frame is awaited, and a frozen track is never updated to make it.
    this.#pendingSeek = {};
  }

  /** Throws a `RangeError` if the options name a segment that the source lacks. */
  checkSegment(options: EngineOptions): void {
    if (this.info) timelineFor(this.info, options);
  }

  seek(seek: Seek): void {
    this.#pendingSeek = combineSeeks(this.#pendingSeek, seek);
  }

  /** Follows a controlled `frame`: an echo of the proposal keeps the clock, and any other value seeks. */
  control(frame: number): void {
    if (this.#playhead && !this.#playhead.accept(frame)) this.seek({ frame, isControlled: true });
  }

  /** Brings the picture up to date. Only a tick moves play on. */
  update(now: number, isTick: boolean): void {
    const source = this.#source;
    if (!source) return;
    const playhead = source.error ? undefined : this.#retime(now);
    if (playhead) this.#follow(playhead, source, now, isTick);
    if (isTick && this.conditions.activity === 'playing' && !this.ended) source.playMoved();
    else source.demandChanged();
  }

  demand(): FrameDemand | undefined {
    const playhead = this.#playhead;
    if (!playhead) return;
    const isWaiting = playhead.frame !== this.#shown && !this.#pendingSeek && !this.#segmentError;
    return demandOf(playhead, this.conditions, {
      shown: this.#shown,
      awaited: isWaiting ? [this.#overtaken ?? playhead.frame, playhead.frame] : [],
      scannedAhead: this.scannedAhead,
      heading: this.#heading,
      hasSought: this.#hasSought,
    });
  }

  awaits(frame: number): boolean {
    return frame === this.#shown || frame === this.#overtaken || frame === this.#playhead?.frame;
  }

  onProgress(progress: LoadProgress): void {
    this.#owner.onProgress(this, progress);
  }

  onChange(now?: number): void {
    this.#owner.refresh(now);
  }

  /** Fits the playhead to the source and the options as they are now, and makes it as soon as that can be done. */
  #retime(now: number): Playhead | undefined {
    const { info } = this;
    const { options } = this.conditions;
    if (!info) return;
    try {
      this.#segmentError = undefined;
      if (this.#playhead) this.#playhead.retime(info, options, now);
      else {
        const timeline = timelineFor(info, options);
        if (timeline) this.#start(new Playhead(timeline, info, options, this.#owner.emit));
      }
    } catch (error) {
      this.#segmentError = error as Error;
    }
    return this.#playhead;
  }

  #start(playhead: Playhead): void {
    const { frame, defaultFrame } = this.conditions.options;
    this.#playhead = playhead;
    if (frame !== undefined) this.control(frame);
    else if (!this.#pendingSeek?.rewind) this.#pendingSeek = { frame: defaultFrame, ...this.#pendingSeek };
  }

  #follow(playhead: Playhead, source: SharedSource, now: number, isTick: boolean): void {
    const settledOn = this.isSettled ? this.#shown : undefined;
    this.#makePendingSeek(playhead, source, now);
    if (this.activity !== 'playing') playhead.turnBackTo(this.#shown, now);
    if (isTick) playhead.advance(now);
    const mayRun = this.conditions.activity === 'playing' && !playhead.ended && !playhead.starved && !this.error;
    const isAboutToStart = !playhead.isRunning && !this.#pendingSeek && (mayRun || this.#shown === undefined);
    if (isAboutToStart) joinPeers(this, playhead);
    this.#showIfCached(playhead, source);

    const wasRunning = playhead.isRunning;
    playhead.setRunning(mayRun && this.isSettled, now);
    if (playhead.isRunning && isTick) this.#heading = 0;

    const isSameFrame = this.#shown === settledOn;
    // While it runs, the time changes only with the frame, so that the state does not change at every refresh.
    if (!playhead.isRunning || !isSameFrame) this.#readTime(playhead, wasRunning && playhead.isRunning, now);
  }

  /** A frame that play has reached counts from its start. After a pause or a seek, the place within it counts too. */
  #readTime(playhead: Playhead, isReachedInPlay: boolean, now: number): void {
    if (this.#shown === undefined) return;
    const offset = this.isSettled && !isReachedInPlay ? playhead.offset(now) : 0;
    this.#time = playhead.timeOf(this.#shown) + offset;
  }

  #makePendingSeek(playhead: Playhead, source: SharedSource, now: number): void {
    const seek = this.#pendingSeek;
    if (!seek || !playhead.canSeek(seek)) return;
    const before = playhead.frame;
    this.#pendingSeek = undefined;
    if (!playhead.seek(seek, now)) return;
    if (before !== this.#shown && source.cache?.isDecoding(before)) this.#overtaken ??= before;

    // Choosing the first picture is no move.
    if (this.#shown === undefined) return;
    this.#hasSought ||= !seek.rewind;
    this.#heading = seek.rewind ? 0 : Math.sign(seek.by ?? playhead.frame - before);
    leadPeers(this, playhead, now);
  }

  #showIfCached(playhead: Playhead, source: SharedSource): void {
    const candidates = [this.#pendingSeek ? undefined : playhead.frame, this.#overtaken];
    const next = candidates.find((index) => index !== undefined && source.picture(index));
    if (next === undefined || this.#segmentError) return;
    this.#shown = next;
    this.#firstShown ??= next;
    this.#overtaken = undefined;
  }
}
