import type { AnimationInfo, LoadProgress } from '../sources/animation.ts';
import type { SourceKey } from '../sources/source-key.ts';
import type { EngineOptions } from './options.ts';
import type { Runtime } from './runtime.ts';
import { SharedSource } from './shared-source.ts';
import type { Shot } from './surface.ts';
import { frameOf, positionOf, startOf } from './timeline.ts';
import { Transport, type Seek, type TransportEvent } from './transport.ts';
import type { Need, Viewer } from './viewer.ts';

/** What a track needs from its player. */
export interface TrackOwner {
  refresh(): void;
  emit(...event: TransportEvent | [type: 'onProgress', progress: LoadProgress]): void;
}

/** How a player is being shown. */
export interface Conditions extends Pick<Need, 'activity' | 'zoom'> {
  options: EngineOptions;
}

/** One source in one player: joins its transport to its shared cache, and knows which picture is on screen. */
export class Track implements Viewer {
  readonly key: SourceKey | undefined;
  readonly transport: Transport;
  shared: SharedSource<Track> | undefined;
  /** The frame on screen. */
  shown: number | undefined;
  /** Whether its first picture has been announced. */
  wasLoaded = false;
  /** The time within the source. */
  time = 0;
  conditions: Conditions = { options: {}, activity: 'offscreen', zoom: undefined };
  /** Set when the options ask for something that the source lacks. */
  private mistake: Error | undefined;
  /** An earlier target that is left to finish, so that a drag shows frames while it moves. */
  private overtaken: number | undefined;
  /** Which way the last seek went, or 0 once play has moved on. */
  private heading = 0;
  private hasSought = false;
  private readonly owner: TrackOwner;
  private readonly runtime: Runtime;

  constructor(key: SourceKey | undefined, owner: TrackOwner, runtime: Runtime) {
    this.key = key;
    this.owner = owner;
    this.runtime = runtime;
    this.transport = new Transport(owner.emit);
  }

  get info(): AnimationInfo | undefined {
    return this.shared?.animation?.info;
  }

  get error(): Error | undefined {
    return this.shared?.error ?? this.mistake;
  }

  get scale(): number {
    return this.conditions.options.scale ?? this.info?.scale ?? 1;
  }

  get shot(): Shot | undefined {
    const picture = this.shared?.cache?.pictures.get(this.shown!);
    return picture && { picture, width: this.info!.width, height: this.info!.height, scale: this.scale };
  }

  /** Whether the frame on screen is the one that should be. */
  get isSettled(): boolean {
    return this.shown !== undefined && this.shown === this.transport.frame && !this.transport.seek;
  }

  private get isSynced(): boolean {
    const { sync, frame } = this.conditions.options;
    return !!sync && frame === undefined;
  }

  open(): void {
    if (this.key) this.shared ??= SharedSource.join<Track>(this.key, this, this.runtime);
  }

  /** Lets go of the source, and keeps the place. */
  close(): void {
    this.shared?.leave(this);
    this.shared = this.shown = this.overtaken = this.mistake = undefined;
    this.transport.playhead.rate = 0;
  }

  /** Holds on to the picture on screen, and to nothing else. */
  freeze(): void {
    const { options, zoom } = this.conditions;
    this.conditions = { options: { scale: options.scale }, activity: 'offscreen', zoom };
    this.transport.seek = {};
  }

  seek(seek: Seek): void {
    const { transport } = this;
    const waiting = seek.by === undefined ? undefined : transport.seek;
    transport.seek = waiting ? { ...waiting, by: (waiting.by ?? 0) + seek.by! } : seek;
  }

  /** Brings the transport and the picture up to date. Only a tick moves play on. */
  update(conditions: Conditions, now: number, isTick: boolean): void {
    const { transport, info, shared } = this;
    const { options, activity } = (this.conditions = conditions);
    if (!info || !shared?.cache) return;
    try {
      transport.retime(info, options, now);
      this.mistake = undefined;
    } catch (error) {
      this.mistake = error as Error;
    }
    const { programme, playhead } = transport;
    if (!programme) return;

    const wasSettled = this.isSettled;
    this.makeSeek(now);
    if (isTick) transport.advance(options, now);
    const mayRun = activity === 'playing' && !transport.ended && !transport.starved && !this.error;
    if (this.isSynced && playhead.rate === 0 && !transport.seek && (mayRun || this.shown === undefined))
      this.joinPeers();
    const before = this.shown;
    this.show(shared.cache.pictures);
    const wasRunning = playhead.rate > 0;
    playhead.setRate(programme, mayRun && this.isSettled ? (options.playbackRate ?? 1) : 0, now);
    if (playhead.rate > 0 && isTick) this.heading = 0;

    const keepsTime = playhead.rate > 0 && wasSettled && this.shown === before;
    if (this.shown === undefined || keepsTime) return;
    const offset = this.isSettled && !(wasRunning && playhead.rate > 0) ? playhead.offset(programme, now) : 0;
    this.time = (transport.frameEnds[this.shown - 1] ?? 0) + offset;
  }

  need(): Need {
    const { transport, conditions, shown, overtaken, heading } = this;
    const { programme, playhead, frame } = transport;
    const { options, zoom } = conditions;
    const activity = transport.ended && conditions.activity === 'playing' ? 'paused' : conditions.activity;
    const isWaiting = frame !== undefined && frame !== shown && !transport.seek && !this.mistake;
    const goesBack = !!programme && (programme.reversed || programme.alternates);
    return {
      shown,
      awaited: isWaiting ? [overtaken ?? frame, frame] : [],
      upcoming: (least, most, time) => (programme && shown !== undefined ? this.upcoming(least, most, time) : []),
      frames: programme?.frames ?? [],
      activity,
      backward:
        activity === 'paused' && heading
          ? heading < 0
          : goesBack && positionOf(programme, playhead.step + 1) < positionOf(programme, playhead.step),
      seeks: this.hasSought || goesBack ? 'did' : options.seekable === false ? 'never' : 'may',
      zoom,
      bufferAll: options.buffer === 'all',
      maxBytes: options.maxBufferBytes ?? Infinity,
    };
  }

  onChange(frame?: number): void {
    if (frame === undefined || [this.shown, this.overtaken, this.transport.frame].includes(frame)) this.owner.refresh();
  }

  onProgress(progress: LoadProgress): void {
    this.owner.emit('onProgress', progress);
    this.owner.refresh();
  }

  private makeSeek(now: number): void {
    const { transport, shown } = this;
    const { frame: before, seek } = transport;
    if (!transport.makeSeek(this.conditions.options, now)) return;
    if (before !== shown && this.shared!.cache!.isDecoding(before!)) this.overtaken ??= before;
    if (shown !== undefined && !seek!.rewind) {
      this.hasSought = true;
      this.heading = Math.sign(seek!.by ?? transport.frame! - before!);
    }
    const { programme, playhead } = transport;
    if (!this.isSynced || shown === undefined) return;
    for (const peer of this.peers()) {
      peer.transport.jump(playhead.step, playhead.offset(programme!, now), now);
      queueMicrotask(peer.owner.refresh);
    }
  }

  private show(pictures: ReadonlyMap<number, unknown>): void {
    const { frame, seek } = this.transport;
    const next = [seek ? undefined : frame, this.overtaken].find((index) => pictures.has(index!));
    if (next === undefined || this.mistake) return;
    this.shown = next;
    this.overtaken = undefined;
  }

  /** Falls in with a peer that is running. A newcomer also starts where a paused one is. */
  private joinPeers(): void {
    const peers = this.peers();
    const leader =
      peers.find((peer) => peer.transport.playhead.rate > 0) ?? (this.shown === undefined ? peers[0] : undefined);
    if (leader) this.transport.playhead.follow(leader.transport.playhead);
  }

  private peers(): Track[] {
    const { timing } = this.transport;
    return [...this.shared!.viewers].filter(
      (track) => track !== this && track.isSynced && track.shown !== undefined && track.transport.timing === timing,
    );
  }

  private upcoming(least: number, most: number, time: number): number[] {
    const { programme, playhead } = this.transport;
    const { frames, lastStep } = programme!;
    const { activity, options } = this.conditions;
    const from = playhead.step;
    const until = startOf(programme!, from) + time * (options.playbackRate ?? 1);
    // A paused player is likely to be stepped on the way that it last went.
    const heading = activity === 'paused' ? this.heading : 0;
    const list = [];
    for (let ahead = 1; ahead <= least || (ahead <= most && startOf(programme!, from + ahead) <= until); ahead++) {
      if (heading) list.push(frames.at((positionOf(programme!, from) + ahead * heading) % frames.length)!);
      else if (from + ahead <= lastStep || options.buffer === 'all') list.push(frameOf(programme!, from + ahead));
    }
    return [...new Set(list)];
  }
}
