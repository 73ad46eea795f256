import type { EncodedPacket } from 'mediabunny';
import { checkLimit, type Limits } from '../../base/limits.ts';
import { shareThread } from '../../base/share-thread.ts';
import { damaged, isFailedRead, noKeyFrame } from '../errors.ts';
import { layOutFrames, ROUNDING, type Pictures } from './lay-out-frames.ts';
import { roundTime } from './round-time.ts';
import { StreamIndex } from './stream-index.ts';
import { VERIFIED, type VideoTrack } from './video-track.ts';

/** The most frames by which H.264 and HEVC store a frame later than it is shown. */
const MOST_REORDERED = 16;
/** For a last frame of which nothing tells the length, in seconds. */
const DEFAULT_DURATION = 0.1;

/** The frames of a track in the order played, as far as they have been read. A *frame* is one showing of a *picture*. */
export class FrameIndex {
  /** For each frame, the time of its picture in the track, in seconds. */
  times: readonly number[] = [];
  /** In milliseconds. */
  durations: readonly number[] = [];
  readonly color = new StreamIndex();
  /** A WebM's transparency is a second stream, with key frames of its own. A picture that it lacks is opaque. */
  readonly alpha = new StreamIndex();
  readonly warnings = new Set<string>();
  isComplete = false;
  readonly #track: VideoTrack;
  readonly #limits: Limits;
  /** What the packet states of the picture that is the last so far. */
  #lastDuration = 0;

  constructor(track: VideoTrack, limits: Limits) {
    this.#track = track;
    this.#limits = limits;
  }

  /** The frame that shows a picture in the same stretch of play as another frame, or -1. */
  frameNear(frame: number, time: number): number {
    const near = frame + this.color.pictureAt(time) - this.color.pictureAt(this.times[frame]);
    return this.times[near] === time ? near : -1;
  }

  /** Reads through the packets, and keeps none. A file that breaks off keeps its good frames. */
  async read(signal: AbortSignal, onGrowth?: () => void): Promise<void> {
    const { packets } = this.#track;
    let last: EncodedPacket | undefined;
    let isBroken = false;
    const survive = (error: unknown): null => {
      if (isFailedRead(error)) throw error;
      isBroken = true;
      return null;
    };
    for (let count = 1; ; count++) {
      const next = last ? packets.getNextPacket(last, VERIFIED) : packets.getFirstPacket(VERIFIED);
      const packet = await next.catch(survive);
      const alphaType = packet?.sideData.alpha && (await this.#track.alphaTypeOf(packet).catch(survive));
      signal.throwIfAborted();
      if (!packet) break;
      this.#checkCount(count);
      last = packet;
      this.#add(packet, alphaType === 'key');
      onGrowth?.();
      await shareThread();
    }
    if (this.color.times.length === 0) throw last && !isBroken ? noKeyFrame() : damaged('The video holds no frame');
    if (await this.#track.isCutShort().catch(survive)) isBroken = true;
    const soundLength = isBroken ? 0 : await this.#track.soundLength().catch(survive);
    signal.throwIfAborted();
    this.#finish(isBroken, soundLength ?? 0);
  }

  /** While the file is being read, lists the frames whose place no later packet can change. */
  catchUp(): void {
    const { times } = this.color;
    const mayReorder = /^(avc|hvc|hev)/.test(this.#track.config.codec);
    const count = times.length - (mayReorder ? MOST_REORDERED : 1);
    if (count > 0 && !this.isComplete) this.#list({ times: times.slice(0, count), end: times[count], isWhole: false });
  }

  /** Keeps only the frames before one that cannot be decoded. */
  breakOff(frame: number, warning: string): void {
    if (frame >= this.times.length) return;
    this.times = this.times.slice(0, frame);
    this.durations = this.durations.slice(0, frame);
    this.warnings.add(warning);
    this.isComplete = true;
  }

  #add({ timestamp, duration, type, sideData }: EncodedPacket, isAlphaKey: boolean): void {
    this.color.add(timestamp, type === 'key');
    if (timestamp === this.color.times.at(-1)) this.#lastDuration = duration;
    if (!sideData.alpha) return;
    this.alpha.add(timestamp, isAlphaKey);
    if (this.color.has(timestamp) && !this.alpha.has(timestamp)) {
      this.warnings.add("The video's first frames are opaque, since a cut has left their transparency no key frame.");
    }
  }

  #finish(isBroken: boolean, soundLength: number): void {
    if (this.isComplete) return;
    this.#list({ times: this.color.times, end: this.#trackEnd(isBroken), isWhole: !isBroken }, soundLength);
    this.#checkCount(this.times.length);
    if (this.times.length === 0) throw damaged('The video holds no frame');
    if (isBroken) this.warnings.add(`The video breaks off after ${this.times.length} frames.`);
    this.isComplete = true;
  }

  #trackEnd(isBroken: boolean): number {
    const { statedEnd = 0 } = this.#track;
    const last = this.color.times.at(-1)!;
    // A WebM's packets need not state a duration, and among B-frames that of an MP4's is not the time shown.
    if (statedEnd > last + ROUNDING && !isBroken) return statedEnd;
    const before = this.color.times.at(-2) ?? last - DEFAULT_DURATION;
    return last + (this.#lastDuration || last - before);
  }

  /** The last frame stays for as long as the sound goes on. */
  #list(pictures: Pictures, soundLength = 0): void {
    const { times, starts, length } = layOutFrames(pictures, this.#track.edits, this.#limits.maxFrames);
    const end = soundLength > length + ROUNDING ? soundLength : length;
    // Rounding the starts keeps the errors from adding up.
    const startOf = (frame: number): number => roundTime((starts[frame] ?? end) * 1000);
    this.times = times;
    this.durations = times.map((_, frame) => roundTime(startOf(frame + 1) - startOf(frame)));
  }

  #checkCount(count: number): void {
    checkLimit(this.#limits, 'maxFrames', count, `The video has at least ${count} frames`);
  }
}
