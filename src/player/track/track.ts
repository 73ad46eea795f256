import type { Size } from '../../base/pixel-types.ts';
import type { FrameDemand } from '../../sources/animation/frame-demand.ts';
import type { SharedSource } from '../../frames/shared-source.ts';
import type { SourceUser } from '../../frames/source-user.ts';
import { SourceLink } from '../../frames/source-link.ts';
import type { SourcePool } from '../../frames/source-pool.ts';
import type { AnimationInfo, LoadProgress, Picture } from '../../sources/animation/animation.ts';
import type { SourceKey } from '../../sources/source-key.ts';
import type { Playhead } from '../../timeline/playhead.ts';
import { sourceTimeOf } from '../../timeline/timeline.ts';
import type { Content } from '../display/display.ts';
import type { MakePreview } from '../display/preview.ts';
import type { Emit } from '../options.ts';
import type { Conditions } from './conditions.ts';
import { demandOf } from './demand.ts';
import { joinPeers, leadPeers } from './peers.ts';
import { Transport } from './transport.ts';

/** What a track tells its player. */
export interface TrackOwner {
  /** The track wants an `update`. */
  refresh(now?: number): void;
  onProgress(track: Track, progress: LoadProgress): void;
  emit: Emit;
}

/** Chooses the frame of one source that a player shows: the one that is due if the cache has it. If not, it holds the clock. */
export class Track implements SourceUser, Content {
  readonly link: SourceLink;
  /** It outlasts `close`, and so keeps the place. */
  readonly transport: Transport;
  conditions: Conditions = { options: {}, activity: 'offscreen' };
  /** The frame on screen. */
  frame: number | undefined;
  /** The time within the source, as of the last frame change, pause or seek. */
  time = 0;
  /** Set by the flash guard. */
  scannedAhead = 0;
  readonly #owner: TrackOwner;
  #firstFrame: number | undefined;
  /** An earlier target that is left to finish, so that a drag shows frames while it moves. */
  #overtaken: number | undefined;
  /** Which way the last seek went, or 0 once play has moved on. */
  #heading = 0;
  #hasSought = false;
  /** Whether the picture on screen is from before a seek, or stands in for that seek's frame. */
  #isSeeking = false;
  #isFrozen = false;

  constructor(key: SourceKey | undefined, owner: TrackOwner, pool: SourcePool) {
    this.link = new SourceLink(key, pool, this);
    this.transport = new Transport(owner.emit);
    this.#owner = owner;
  }

  get source(): SharedSource | undefined {
    return this.link.source;
  }

  get info(): AnimationInfo | undefined {
    return this.source?.info;
  }

  get playhead(): Playhead | undefined {
    return this.transport.playhead;
  }

  get size(): Size | undefined {
    return this.link.size;
  }

  get scale(): number {
    return this.conditions.options.scale ?? 1;
  }

  get error(): Error | undefined {
    return this.source?.error ?? this.transport.error;
  }

  get picture(): Picture | undefined {
    return this.frame === undefined ? undefined : this.source?.picture(this.frame);
  }

  get ended(): boolean {
    return this.playhead?.ended ?? false;
  }

  /** Whether the frame on screen is the one that should be. */
  get isSettled(): boolean {
    return this.frame !== undefined && this.frame === this.#target;
  }

  /** Whether the nearest frame shows while that of a seek is on its way. */
  get hasStandIn(): boolean {
    return this.#isSeeking && !!this.source?.animation?.standIn;
  }

  /** Whether it is open, and waits for its first picture. */
  get isLoading(): boolean {
    return !!this.source && !this.picture && !this.error;
  }

  /** Set while the first frame to show is still downloading. */
  get makePreview(): MakePreview | undefined {
    const { source, info } = this;
    if (!info || info.complete || this.playhead) return;
    return async () => (this.playhead ? undefined : source?.preview());
  }

  /** Lets go of the source, and keeps the place. */
  close(now: number): void {
    this.link.close();
    this.frame = this.#overtaken = this.transport.error = undefined;
    this.#isSeeking = false;
    this.playhead?.setRate(0, now);
  }

  /** Closes, but leaves the source ready for a moment, in case the same view is made again. */
  closeSoftly(now: number): void {
    if (this.picture) this.link.linger(this.#firstFrame ?? 0, this.picture.bytes);
    this.close(now);
  }

  /** Holds on to the picture on screen, and asks for nothing else. It gets no more updates. */
  freeze(): void {
    this.conditions = { options: { scale: this.scale }, activity: 'offscreen', zoom: this.conditions.zoom };
    this.#isFrozen = true;
  }

  /** Brings the picture up to date. Only a tick moves play on. */
  update(now: number, isTick: boolean): void {
    const { source, info } = this;
    if (!source) return;
    if (info && !source.error) {
      this.transport.retime(info, this.conditions.options, now);
      if (this.playhead) this.#follow(this.playhead, source, now, isTick);
    }
    if (isTick && this.#isMeantToRun) source.playMoved();
    else source.demandChanged();
  }

  demand(): FrameDemand | undefined {
    const { playhead, frame } = this;
    if (!playhead) return;
    const target = this.#isFrozen || this.transport.error ? undefined : this.#target;
    const isWaiting = target !== undefined && target !== frame;
    return demandOf(playhead, this.conditions, {
      shown: frame,
      awaited: isWaiting ? [this.#overtaken ?? target, target] : [],
      isSeeking: isWaiting && this.#isSeeking,
      scannedAhead: this.scannedAhead,
      heading: this.#heading,
      hasSought: this.#hasSought,
    });
  }

  awaits(frame: number): boolean {
    return this.hasStandIn || frame === this.frame || frame === this.#overtaken || frame === this.playhead?.frame;
  }

  onProgress(progress: LoadProgress): void {
    this.#owner.onProgress(this, progress);
  }

  onChange(now?: number): void {
    this.#owner.refresh(now);
  }

  /** The frame that should be on screen. None is known while a seek waits for its frame to arrive. */
  get #target(): number | undefined {
    return this.transport.pendingSeek ? undefined : this.playhead?.frame;
  }

  get #isMeantToRun(): boolean {
    return this.conditions.activity === 'playing' && !this.ended;
  }

  #follow(playhead: Playhead, source: SharedSource, now: number, isTick: boolean): void {
    const { transport } = this;
    const settledOn = this.isSettled ? this.frame : undefined;
    this.#makePendingSeek(playhead, source, now);
    if (this.conditions.activity !== 'playing' && !transport.isControlled) playhead.turnBackTo(this.frame, now);
    if (isTick) transport.advance(playhead, now);

    const mayRun = this.#isMeantToRun && !playhead.starved && !this.error;
    const isAtRest = !playhead.isRunning && !transport.pendingSeek;
    if (isAtRest && (mayRun || this.frame === undefined)) joinPeers(this, playhead);
    if (!transport.error) this.#showIfCached(playhead, source);

    const wasRunning = playhead.isRunning;
    playhead.setRate(mayRun && this.isSettled ? (transport.options.playbackRate ?? 1) : 0, now);
    if (playhead.isRunning && isTick) this.#heading = 0;
    // While it runs, the time changes only with the frame, so that the state does not change at every refresh.
    if (!playhead.isRunning || this.frame !== settledOn)
      this.#readTime(playhead, wasRunning && playhead.isRunning, now);
  }

  #makePendingSeek(playhead: Playhead, source: SharedSource, now: number): void {
    const before = playhead.frame;
    const seek = this.transport.makePendingSeek(playhead, now);
    if (!seek) return;
    if (before !== this.frame && source.cache?.isDecoding(before)) this.#overtaken ??= before;

    // Choosing the first picture is no move.
    if (this.frame === undefined) return;
    this.#isSeeking = true;
    this.#hasSought ||= !seek.rewind;
    this.#heading = seek.rewind ? 0 : Math.sign(seek.by ?? playhead.frame - before);
    leadPeers(this, playhead, now, seek.rewind);
  }

  #showIfCached({ timeline, position }: Playhead, source: SharedSource): void {
    const isCached = (frame: number | undefined): boolean => frame !== undefined && !!source.picture(frame);
    const standIn = this.#isSeeking ? source.animation?.standIn?.(timeline.frames, position, isCached) : undefined;
    this.frame = [this.#target, standIn, this.#overtaken].find(isCached) ?? this.frame;
    this.#firstFrame ??= this.frame;
    if (this.isSettled || isCached(this.#overtaken)) this.#overtaken = undefined;
    if (this.isSettled) this.#isSeeking = false;
  }

  /** A frame that play has reached counts from its start. After a pause or a seek, the place within it counts too. */
  #readTime(playhead: Playhead, isReachedInPlay: boolean, now: number): void {
    if (this.frame === undefined) return;
    const offset = this.isSettled && !isReachedInPlay ? playhead.offset(now) : 0;
    this.time = sourceTimeOf(playhead.timeline, this.frame) + offset;
  }
}
