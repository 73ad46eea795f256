import { defer, type Deferred } from '../../base/abort.ts';
import { shareThread } from '../../base/next-task.ts';
import type { Pixels, Size } from '../../base/pixel-types.ts';
import type { FrameBuffers } from '../../sources/file/frame-buffers.ts';
import type { FrameRequest, Picture } from '../../sources/animation/animation.ts';
import { bitmapPicture } from '../../sources/animation/picture.ts';
import { FrameCopier } from '../read/frame-copier.ts';
import { FrameDecoder, type DecodedPicture } from '../read/frame-decoder.ts';
import type { FrameIndex } from '../read/frame-index.ts';
import type { VideoTrack } from '../read/video-track.ts';

/** A decoder that has had no work for this many milliseconds is given back. */
const IDLE_TIME = 2000;

interface Job extends FrameRequest {
  /** The frames still to make, the most pressing first. */
  left: number[];
  /** From this frame on, those on the way are delivered too. */
  keepsFrom: number;
  done: Deferred;
}

/** Serves requests for frames with one decoder, the most pressing first. */
export class RequestLane {
  readonly #index: FrameIndex;
  readonly #decoder: FrameDecoder;
  readonly #copier: FrameCopier;
  readonly #buffers: FrameBuffers;
  readonly #onFailure: (frame: number, error: unknown) => void;
  #jobs: Job[] = [];
  #isWorking = false;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  /** The frame that was last asked for first. */
  #lastAsked: number | undefined;

  /** `onFailure` ends the animation before a frame that cannot be decoded, or throws. */
  constructor(
    track: VideoTrack,
    index: FrameIndex,
    buffers: FrameBuffers,
    onFailure: (frame: number, error: unknown) => void,
  ) {
    this.#index = index;
    this.#decoder = new FrameDecoder(track, index);
    this.#copier = new FrameCopier(track);
    this.#buffers = buffers;
    this.#onFailure = onFailure;
  }

  request(request: FrameRequest): Promise<void> {
    const { indexes, purpose, roomBefore = 0 } = request;
    // A drag or a step will want the frames on the way next. After a jump, making them would only delay the picture.
    const isJump = purpose === 'now' && (this.#lastAsked ?? 0) - indexes[0] > this.#index.color.runLength;
    const keepsFrom = roomBefore > 0 && !isJump ? Math.max(...indexes) - roomBefore : Infinity;
    const job = { ...request, left: [...indexes], keepsFrom, done: defer() };
    this.#lastAsked = indexes[0];
    this.#jobs.push(job);
    this.#jobs.sort((a, b) => Number(b.purpose === 'now') - Number(a.purpose === 'now'));
    if (!this.#isWorking) void this.#work();
    return job.done.promise;
  }

  /** Gives the decoder back, unless it has work. */
  rest(): void {
    if (!this.#jobs.some(({ left, signal }) => left.length > 0 && !signal.aborted)) this.close();
  }

  /** Also ends the requests that are open. */
  close = (): void => {
    for (const job of this.#jobs.splice(0)) job.done.resolve();
    clearTimeout(this.#idleTimer);
    this.#decoder.close();
    this.#copier.release();
  };

  async #work(): Promise<void> {
    this.#isWorking = true;
    clearTimeout(this.#idleTimer);
    for (let job = this.#nextJob(); job; job = this.#nextJob()) {
      try {
        await this.#advance(job);
      } catch (error) {
        job.left = [];
        job.done.reject(error);
      }
      await shareThread();
    }
    this.#isWorking = false;
    this.#idleTimer = setTimeout(this.close, IDLE_TIME);
  }

  #nextJob(): Job | undefined {
    for (const job of this.#jobs) {
      job.left = job.signal.aborted ? [] : job.left.filter((frame) => frame < this.#index.times.length);
      if (job.left.length === 0) job.done.resolve();
    }
    this.#jobs = this.#jobs.filter(({ left }) => left.length > 0);
    return this.#jobs[0];
  }

  /** Decodes one frame on the way to what a job wants. Any job that has use for it gets it. */
  async #advance(job: Job): Promise<void> {
    const target = this.#targetOf(job);
    let picture;
    try {
      picture = await this.#decoder.nextToward(target, (job.roomBefore ?? 0) > 0);
    } catch (error) {
      if ((error as Error).name !== 'AbortError') this.#onFailure(Math.min(this.#decoder.failedAt, target), error);
      return;
    }
    const { frame } = picture;
    try {
      const takers = this.#jobs.filter(({ left, signal }) => left.includes(frame) && !signal.aborted);
      const isOfUse = frame >= Math.max(job.keepsFrom, 0) && !job.signal.aborted && !job.has?.(frame);
      for (const taker of takers.length === 0 && isOfUse ? [job] : takers) {
        taker.left = taker.left.filter((other) => other !== frame);
        taker.deliver(frame, await this.#makePicture(picture, taker.size));
      }
    } finally {
      picture.close();
    }
  }

  async #makePicture(picture: DecodedPicture, size: Size): Promise<Picture> {
    const takeSpare = (): Pixels => {
      const [buffer = new ArrayBuffer(size.width * size.height * 4)] = this.#buffers.take(1, size);
      return { ...size, data: new Uint8ClampedArray(buffer) };
    };
    const pixels = await this.#copier.copy(picture, size, takeSpare);
    if (pixels) return this.#buffers.toPicture(pixels.data.buffer as ArrayBuffer, size);
    const { canvas } = this.#copier.draw(picture.color, size);
    return bitmapPicture(
      'transferToImageBitmap' in canvas ? canvas.transferToImageBitmap() : await createImageBitmap(canvas),
    );
  }

  /** Within the run of the most pressing frame, the earliest that is wanted comes first, so that the run is decoded once. */
  #targetOf({ left }: Job): number {
    const index = this.#index;
    const runOf = (frame: number): number => index.color.runStart(index.times[frame]);
    const inRun = left.filter((frame) => runOf(frame) === runOf(left[0]));
    const onTheWay = inRun.filter((frame) => this.#decoder.reaches(frame));
    return Math.min(...(onTheWay.includes(left[0]) ? onTheWay : inRun));
  }
}
