import type { AnimationInfo } from '../sources/parts/animation.ts';
import type { SourceKey } from '../sources/source-key.ts';
import type { Emit } from './callbacks.ts';
import type { EngineOptions } from './options.ts';
import type { Need } from './playback/need.ts';
import type { Playback } from './playback/playback.ts';
import type { Seek } from './playback/transport.ts';
import type { Runtime } from './runtime.ts';
import { SharedSource } from './shared-source.ts';
import type { Shot } from './surface.ts';

/** What a track needs from its player. */
export interface TrackOwner {
  refresh(now?: number): void;
  emit: Emit;
}

/** How a player is being shown. */
export interface Conditions extends Pick<Need, 'activity' | 'zoom'> {
  options: EngineOptions;
}

/** One source in one player, from before it is opened. Its `playback` joins it once there is something to play. */
export class Track {
  readonly key: SourceKey | undefined;
  readonly owner: TrackOwner;
  shared: SharedSource | undefined;
  playback: Playback | undefined;
  conditions: Conditions = { options: {}, activity: 'offscreen', zoom: undefined };
  /** A move that is not made yet. */
  waitingSeek: Seek | undefined;
  /** The frame on screen. */
  shown: number | undefined;
  /** Set while the options ask for something that the source lacks. */
  mistake: Error | undefined;
  /** Whether its first picture has been announced. */
  wasLoaded = false;

  constructor(key: SourceKey | undefined, owner: TrackOwner) {
    this.key = key;
    this.owner = owner;
  }

  get info(): AnimationInfo | undefined {
    return this.shared?.animation?.info;
  }

  get error(): Error | undefined {
    return this.shared?.error ?? this.mistake;
  }

  get ended(): boolean {
    return !!this.playback?.transport.ended;
  }

  get scale(): number {
    return this.conditions.options.scale ?? 1;
  }

  get shot(): Shot | undefined {
    const picture = this.shared?.cache?.pictures.get(this.shown!);
    return picture && { picture, width: this.info!.width, height: this.info!.height, scale: this.scale };
  }

  open(runtime: Runtime): void {
    if (this.key) this.shared ??= SharedSource.join(this.key, this, runtime);
  }

  /** Lets go of the source, and keeps the place. */
  close(): void {
    this.shared?.leave(this);
    this.shared = this.shown = this.mistake = undefined;
    this.playback?.halt();
  }

  /** Holds on to the picture on screen, and to nothing else. */
  freeze(): void {
    const { options, zoom } = this.conditions;
    this.conditions = { options: { scale: options.scale }, activity: 'offscreen', zoom };
    this.waitingSeek = {};
  }

  seek(seek: Seek): void {
    const waiting = seek.by === undefined ? undefined : this.waitingSeek;
    this.waitingSeek = waiting ? { ...waiting, by: (waiting.by ?? 0) + seek.by! } : seek;
  }

  /** Brings the picture up to date. Only a tick moves play on. */
  update(conditions: Conditions, now: number, isTick: boolean): void {
    this.conditions = conditions;
    const { shared } = this;
    if (shared?.cache) (this.playback ??= new shared.code!.Playback(this)).update(now, isTick);
  }
}
