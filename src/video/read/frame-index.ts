import type { EncodedPacket } from 'mediabunny';
import { firstAbove } from '../../base/first-above.ts';
import { checkLimit, type Limits } from '../../base/limits.ts';
import { shareThread } from '../../base/next-task.ts';
import { damaged, isFailedRead, noKeyFrame } from '../errors.ts';
import { roundTime } from './round-time.ts';
import { VERIFIED, type VideoTrack } from './video-track.ts';

/** The most frames by which H.264 and HEVC store a frame later than it is shown. */
const MOST_REORDERED = 16;
/** How far containers round, in seconds. */
const ROUNDING = 0.001;
/** For a last frame of which nothing tells the length. */
const DEFAULT_DURATION = 0.1;

/** The frames of a track in the order shown, as far as they have been read. Times are in seconds. */
export class FrameIndex {
  /** When each frame starts. */
  readonly times: number[] = [];
  /** When each key frame starts. A *run* is the frames from one up to the next. */
  readonly keyTimes: number[] = [];
  readonly warnings: string[];
  isComplete = false;
  readonly #track: VideoTrack;
  /** The packet that is shown last, so far. */
  #latest: Pick<EncodedPacket, 'timestamp' | 'duration'> | undefined;
  #end = 0;

  constructor(track: VideoTrack) {
    this.#track = track;
    this.warnings = [...track.warnings];
  }

  /** In milliseconds, for the frames whose place no later packet can change. */
  get durations(): number[] {
    const { times } = this;
    const mayReorder = /^(avc|hvc|hev)/.test(this.#track.config.codec);
    const count = times.length - (this.isComplete ? 0 : mayReorder ? MOST_REORDERED : 1);
    // Rounding the starts keeps the errors from adding up.
    const startOf = (index: number): number => roundTime(((times[index] ?? this.#end) - times[0]) * 1000);
    return Array.from({ length: Math.max(count, 0) }, (_, index) => roundTime(startOf(index + 1) - startOf(index)));
  }

  /** The most frames in a run, roughly. */
  get runLength(): number {
    const { keyTimes, times } = this;
    const starts = [...keyTimes.map((time) => this.frameAt(time)), times.length];
    return starts.reduce((longest, start, run) => Math.max(longest, start - (starts[run - 1] ?? 0)), 1);
  }

  /** The frame that shows at a time, or the first. */
  frameAt(time: number): number {
    return Math.max(firstAbove(this.times, time) - 1, 0);
  }

  /** When the run of the frame at this time starts. */
  runStart(time: number): number {
    return this.keyTimes[firstAbove(this.keyTimes, time) - 1] ?? -Infinity;
  }

  /** Reads through the packets, and keeps none. A file that breaks off keeps its good frames. */
  async read(limits: Limits, signal: AbortSignal, onGrowth?: () => void): Promise<void> {
    const { packets } = this.#track;
    let last: EncodedPacket | undefined;
    let isBroken = false;
    const survive = (error: unknown): null => {
      if (isFailedRead(error)) throw error;
      isBroken = true;
      return null;
    };
    for (let count = 1; ; count++) {
      const packet = await (last ? packets.getNextPacket(last, VERIFIED) : packets.getFirstPacket(VERIFIED)).catch(
        survive,
      );
      signal.throwIfAborted();
      if (!packet) break;
      checkLimit(limits, 'maxFrames', count, `The video has at least ${count} frames`);
      this.#add((last = packet));
      onGrowth?.();
      await shareThread();
    }
    if (last && this.keyTimes.length === 0 && !isBroken) throw noKeyFrame();
    if (!last || this.times.length === 0) throw damaged('The video holds no frame');
    const isCutShort = await this.#track.isCutShort().catch(survive);
    this.#finish(isBroken || !!isCutShort);
  }

  /** Keeps only the frames before one that cannot be decoded. */
  breakOff(frame: number, warning: string): void {
    if (frame >= this.times.length) return;
    this.#end = this.times[frame];
    this.times.length = frame;
    this.warnings.push(warning);
    this.isComplete = true;
  }

  #add({ timestamp, duration, type }: EncodedPacket): void {
    if (this.isComplete) return;
    if (type === 'key') insert(this.keyTimes, timestamp);
    // What an edit list leaves out is only there to decode the rest from.
    if (this.keyTimes.length === 0 || timestamp < Math.max(this.keyTimes[0], -ROUNDING / 2)) return;
    if (timestamp > this.#track.cutAt - ROUNDING) return;
    insert(this.times, timestamp);
    if (timestamp === this.times.at(-1)) this.#latest = { timestamp, duration };
  }

  #finish(isBroken: boolean): void {
    if (this.isComplete) return;
    const { statedEnd = 0, isOwnEnd, cutAt } = this.#track;
    const { timestamp, duration } = this.#latest!;
    const before = timestamp - (this.times.at(-2) ?? timestamp - DEFAULT_DURATION);
    // A WebM's packets need not state a duration, and among B-frames that of an MP4's is not the time shown.
    const isStated = (isOwnEnd || duration === 0) && statedEnd > timestamp + ROUNDING && !isBroken;
    this.#end = Math.min(isStated ? statedEnd : timestamp + (duration || before), cutAt);
    if (isBroken) this.warnings.push(`The video breaks off after ${this.times.length} frames.`);
    this.isComplete = true;
  }
}

/** Keeps a list rising, and free of repeats. */
function insert(list: number[], value: number): void {
  const at = firstAbove(list, value);
  if (list[at - 1] !== value) list.splice(at, 0, value);
}
