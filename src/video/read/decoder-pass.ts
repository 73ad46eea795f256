import type { EncodedPacket, EncodedPacketSink } from 'mediabunny';
import { isFailedRead } from '../errors.ts';
import { isDisposable } from './is-disposable.ts';
import type { StreamIndex } from './stream-index.ts';
import { VERIFIED } from './video-track.ts';

/** What one decoder takes from a track's packets: the colours, or the alpha. */
export interface Stream {
  packets: EncodedPacketSink;
  config: VideoDecoderConfig;
  index: StreamIndex;
  dataOf(packet: EncodedPacket): Uint8Array | undefined;
  isKey(packet: EncodedPacket): boolean;
}

/** How to go toward a picture. */
export interface Way {
  /** Whether the pictures after it are of no use. */
  isBackward: boolean;
  /** Whether to stop at it. A decoder otherwise gives a picture only once it has decoded several more. */
  isLast?: boolean;
  /** Pictures before this time are decoded only if others depend on them. */
  usefulFrom?: number;
}

/** A frame, and when it starts, in seconds. */
export type TimedFrame = [frame: VideoFrame, time: number];

/** A packet may hold no picture. It is taken to be one once this many later frames have come. */
const MOST_OVERTAKING = 6;

/** One `VideoDecoder` on its way through a stream, from a key frame on. It gives frames in the order shown. */
export class DecoderPass {
  /** When the frame starts that was taken last. */
  lastTaken = -Infinity;
  readonly #stream: Stream;
  readonly #start: number;
  readonly #decoder: VideoDecoder;
  readonly #onChange: () => void;
  /** The packets that have gone in and are not taken, with their frames once those are out. The keys are timestamps. */
  readonly #underWay = new Map<number, { time: number; frame?: VideoFrame }>();
  /** The packet to go in next: undefined while it is read, and null at the end. */
  #next: EncodedPacket | null | undefined;
  #latestFed = -Infinity;
  #latestSkipped = -Infinity;
  #flush: 'begun' | 'done' | undefined;
  #failure: { error: unknown } | undefined;

  constructor(stream: Stream, start: number, onChange: () => void) {
    this.#stream = stream;
    this.#start = start;
    this.#onChange = onChange;
    this.#decoder = new VideoDecoder({ output: (frame) => this.#receive(frame), error: this.#fail });
    this.#decoder.configure(stream.config);
    this.#read(stream.packets.getKeyPacket(start, VERIFIED));
  }

  /** Whether it waits for the file, and not for the decoder. */
  get isReading(): boolean {
    return this.#next === undefined;
  }

  /** Whether the decoder has taken in all that it was given. */
  get isIdle(): boolean {
    return this.#decoder.decodeQueueSize === 0;
  }

  /** Whether going on reaches a frame no later than starting again at its run would. */
  reaches(time: number, runStart: number): boolean {
    if (this.#underWay.has(this.#timestampOf(time))) return true;
    const front = Math.max(this.#start, this.#latestFed, this.#next?.timestamp ?? -Infinity);
    const hasEnteredRun = runStart >= this.#start && runStart <= front;
    return !this.#flush && time > Math.max(this.lastTaken, this.#latestSkipped) && hasEnteredRun;
  }

  /** Keeps `depth` packets under way toward a time. Going backward, it leaves the run after that alone. */
  feed(depth: number, time: number, { isBackward, isLast, usefulFrom = -Infinity }: Way): void {
    const packet = this.#next;
    if (packet === undefined || this.#flush || this.#failure) return;
    const hasFedTarget = this.#underWay.has(this.#timestampOf(time));
    const mayStop = isLast || (isBackward && !!packet && this.#stream.isKey(packet));
    if (!packet || (hasFedTarget && mayStop)) return this.#drain();
    if (this.#underWay.size >= depth) return;
    const data = this.#stream.dataOf(packet);
    const isOfNoUse = packet.timestamp < Math.min(usefulFrom, time);
    // What is shown before the key frame may depend on the run before.
    const isDecodable = packet.timestamp >= this.#start;
    if (data && isOfNoUse && isDisposable(data, this.#stream.config)) {
      this.#latestSkipped = Math.max(this.#latestSkipped, packet.timestamp);
    } else if (data && isDecodable) {
      const timestamp = this.#timestampOf(packet.timestamp);
      if (!this.#underWay.has(timestamp)) this.#underWay.set(timestamp, { time: packet.timestamp });
      this.#latestFed = Math.max(this.#latestFed, packet.timestamp);
      const type = this.#stream.isKey(packet) ? 'key' : 'delta';
      this.#decoder.decode(new EncodedVideoChunk({ type, timestamp, data }));
    }
    this.#read(this.#stream.packets.getNextPacket(packet, VERIFIED));
  }

  /** The earliest frame, if it is out. A packet with no picture gets the one after it. Those before a failure still come. */
  take(): TimedFrame | undefined {
    const [first, ...later] = [...this.#underWay].sort(([a], [b]) => a - b);
    if (this.#failure && !first?.[1].frame) throw this.#failure.error;
    if (!first && this.#flush) throw new Error('The file has no packet for it.');
    if (!first) return;
    const [timestamp, { time, frame: own }] = first;
    const overtaking = later.flatMap(([, { frame }]) => frame ?? []);
    if (!own && this.#flush !== 'done' && overtaking.length < MOST_OVERTAKING) return;
    if (!own && overtaking.length === 0) throw new Error('The decoder gave no picture for it.');
    this.#underWay.delete(timestamp);
    this.lastTaken = time;
    return [own ?? overtaking[0].clone(), time];
  }

  close(): void {
    this.#fail(new DOMException('The decoder was closed.', 'AbortError'));
    if (this.#decoder.state !== 'closed') this.#decoder.close();
    for (const { frame } of this.#underWay.values()) frame?.close();
    this.#underWay.clear();
  }

  /** Counted from the start, since a track's own times may be negative. */
  #timestampOf(time: number): number {
    return Math.round((time - this.#start) * 1e6);
  }

  #read(packet: Promise<EncodedPacket | null>): void {
    this.#next = undefined;
    packet
      // The index has reported a file that breaks off.
      .catch((error: Error) => (isFailedRead(error) ? Promise.reject(error) : null))
      .then((next) => {
        this.#next = next;
        this.#onChange();
      }, this.#fail);
  }

  #drain(): void {
    this.#flush = 'begun';
    this.#decoder.flush().then(() => {
      this.#flush = 'done';
      this.#onChange();
    }, this.#fail);
  }

  #receive(frame: VideoFrame): void {
    const entry = this.#underWay.get(frame.timestamp);
    (entry ? entry.frame : frame)?.close();
    if (entry) entry.frame = frame;
    this.#onChange();
  }

  #fail = (error: unknown): void => {
    this.#failure ??= { error };
    this.#onChange();
  };
}
