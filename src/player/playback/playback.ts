import type { EngineOptions } from '../options.ts';
import type { Track } from '../track.ts';
import type { Need } from './need.ts';
import { createProgramme } from './programme.ts';
import { frameOf, positionOf, startOf } from './timeline.ts';
import { Transport } from './transport.ts';

/** Joins a track's transport to its shared cache: shows the frame that is due if it is there, and waits if not. */
export class Playback {
  readonly transport: Transport;
  /** The time within the source. */
  time = 0;
  readonly #track: Track;
  /** An earlier target that is left to finish, so that a drag shows frames while it moves. */
  #overtaken: number | undefined;
  /** Which way the last seek went, or 0 once play has moved on. */
  #heading = 0;
  #hasSought = false;

  constructor(track: Track) {
    this.#track = track;
    this.transport = new Transport(track.owner.emit);
    const { frame, defaultFrame } = track.conditions.options;
    if (frame !== undefined) this.control(frame);
    else if (!track.waitingSeek?.rewind) track.waitingSeek = { frame: defaultFrame, ...track.waitingSeek };
  }

  /** Whether the frame on screen is the one that should be. */
  get isSettled(): boolean {
    const { shown, waitingSeek } = this.#track;
    return shown !== undefined && shown === this.transport.frame && !waitingSeek;
  }

  /** Throws a `RangeError` if the options name a segment that the source lacks. */
  check(options: EngineOptions): void {
    if (this.#track.info) createProgramme(this.#track.info, options);
  }

  /** Follows a controlled `frame`: an echo of the proposal keeps the clock, and any other value seeks. */
  control(frame: number): void {
    if (!this.transport.accept(frame)) this.#track.seek({ frame, isControlled: true });
  }

  halt(): void {
    this.#overtaken = undefined;
    this.transport.playhead.rate = 0;
  }

  /** Whether a frame that has just been decoded could go on screen. */
  awaits(frame: number): boolean {
    return [this.#track.shown, this.#overtaken, this.transport.frame].includes(frame);
  }

  update(now: number, isTick: boolean): void {
    const { transport } = this;
    const track = this.#track;
    const { options, activity } = track.conditions;
    try {
      transport.retime(track.info!, options, now);
      track.mistake = undefined;
    } catch (error) {
      track.mistake = error as Error;
    }
    const { programme, playhead } = transport;
    if (!programme) return;

    const before = this.isSettled ? track.shown : undefined;
    this.#makeSeek(now);
    if (isTick) transport.advance(options, now);
    const mayRun = activity === 'playing' && !transport.ended && !transport.starved && !track.error;
    if (playhead.rate === 0 && !track.waitingSeek && (mayRun || track.shown === undefined)) this.#joinPeers();
    this.#show();
    const wasRunning = playhead.rate > 0;
    playhead.setRate(programme, mayRun && this.isSettled ? (options.playbackRate ?? 1) : 0, now);
    const isRunning = playhead.rate > 0;
    if (isRunning && isTick) this.#heading = 0;

    if (track.shown === undefined || (isRunning && track.shown === before)) return;
    const offset = this.isSettled && !(wasRunning && isRunning) ? playhead.offset(programme, now) : 0;
    this.time = (transport.frameEnds[track.shown - 1] ?? 0) + offset;
  }

  need(): Need {
    const { shown, conditions, waitingSeek, mistake } = this.#track;
    const { programme, playhead, frame, ended } = this.transport;
    const { options, zoom } = conditions;
    const activity = ended && conditions.activity === 'playing' ? 'paused' : conditions.activity;
    // A paused player is likely to be stepped on the way that it last went.
    const heading = activity === 'paused' ? this.#heading : 0;
    const isWaiting = frame !== undefined && frame !== shown && !waitingSeek && !mistake;
    const goesBack = !!programme && (programme.reversed || programme.alternates);
    const nextIsLower = goesBack && positionOf(programme, playhead.step + 1) < positionOf(programme, playhead.step);
    return {
      shown,
      awaited: isWaiting ? [this.#overtaken ?? frame, frame] : [],
      upcoming: (...reach) => (programme && shown !== undefined ? this.#upcoming(heading, ...reach) : []),
      frames: programme?.frames ?? [],
      activity,
      backward: heading ? heading < 0 : nextIsLower,
      seeks: this.#hasSought || goesBack ? 'did' : options.seekable === false ? 'never' : 'may',
      zoom,
      bufferAll: options.buffer === 'all',
      maxBytes: options.maxBufferBytes ?? Infinity,
    };
  }

  #makeSeek(now: number): void {
    const { transport } = this;
    const track = this.#track;
    const { waitingSeek: seek, shown } = track;
    const before = transport.frame!;
    if (!seek || !transport.canSeek(seek)) return;
    track.waitingSeek = undefined;
    if (!transport.seek(seek, track.conditions.options, now)) return;
    if (before !== shown && track.shared!.cache!.isDecoding(before)) this.#overtaken ??= before;
    if (shown === undefined) return;
    this.#hasSought ||= !seek.rewind;
    this.#heading = seek.rewind ? 0 : Math.sign(seek.by ?? transport.frame! - before);
    const { programme, playhead } = transport;
    for (const peer of this.#peers()) {
      peer.transport.jump(playhead.step, playhead.offset(programme!, now), now);
      queueMicrotask(peer.#track.owner.refresh);
    }
  }

  #show(): void {
    const track = this.#track;
    const candidates = [track.waitingSeek ? undefined : this.transport.frame, this.#overtaken];
    const next = candidates.find((index) => track.shared!.cache!.pictures.has(index!));
    if (next === undefined || track.mistake) return;
    track.shown = next;
    this.#overtaken = undefined;
  }

  /** Falls in with a peer that is running. A newcomer also starts where a paused one is. */
  #joinPeers(): void {
    const peers = this.#peers().map((peer) => peer.transport.playhead);
    const leader = peers.find(({ rate }) => rate > 0) ?? (this.#track.shown === undefined ? peers[0] : undefined);
    if (leader) this.transport.playhead.follow(leader);
  }

  /** The other `sync` players of this source that have the same timing. */
  #peers(): Playback[] {
    const isSynced = ({ conditions: { options } }: Track): boolean => !!options.sync && options.frame === undefined;
    if (!isSynced(this.#track)) return [];
    return [...this.#track.shared!.tracks]
      .filter((track) => track !== this.#track && isSynced(track) && track.shown !== undefined)
      .map((track) => track.playback!)
      .filter((peer) => peer.transport.timing === this.transport.timing);
  }

  #upcoming(heading: number, least: number, most: number, time: number): number[] {
    const programme = this.transport.programme!;
    const { frames, lastStep } = programme;
    const { playbackRate = 1, buffer } = this.#track.conditions.options;
    const from = this.transport.playhead.step;
    const until = startOf(programme, from) + time * playbackRate;
    const list = new Set<number>();
    for (let ahead = 1; ahead <= least || (ahead <= most && startOf(programme, from + ahead) <= until); ahead++) {
      if (heading) list.add(frames.at((positionOf(programme, from) + ahead * heading) % frames.length)!);
      else if (from + ahead <= lastStep || buffer === 'all') list.add(frameOf(programme, from + ahead));
    }
    return [...list];
  }
}
