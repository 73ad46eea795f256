import { defer, type Deferred } from '../../base/defer.ts';
import { shareThread } from '../../base/share-thread.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import type { FrameRequest, Picture } from '../../sources/animation/animation.ts';
import { bitmapPicture } from '../../sources/animation/picture.ts';
import { FrameCopier } from '../read/frame-copier.ts';
import { FrameDecoder, type DecodedPicture, type Route } from '../read/frame-decoder.ts';
import type { FrameIndex } from '../read/frame-index.ts';
import type { VideoTrack } from '../read/video-track.ts';
import type { Drag } from './drag.ts';

/** A decoder that has had no work for this many milliseconds is given back. */
const IDLE_TIME = 2000;

interface Job extends FrameRequest {
  /** The frames still to make, the most pressing first. */
  left: number[];
  done: Deferred;
}

/** Serves requests for frames with one decoder, the most pressing first. */
export class RequestLane {
  readonly #index: FrameIndex;
  readonly #decoder: FrameDecoder;
  readonly #copier: FrameCopier;
  readonly #drag: Drag;
  readonly #onFailure: (frame: number, error: unknown) => void;
  #jobs: Job[] = [];
  #isWorking = false;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  /** The last frame that was copied for a player that goes backward. */
  #lastKept = Infinity;

  /** `onFailure` ends the animation before a frame that cannot be decoded, or throws. */
  constructor(track: VideoTrack, index: FrameIndex, drag: Drag, onFailure: (frame: number, error: unknown) => void) {
    this.#index = index;
    this.#decoder = new FrameDecoder(track, index);
    this.#copier = new FrameCopier(track);
    this.#onFailure = onFailure;
    this.#drag = drag;
  }

  request(request: FrameRequest): Promise<void> {
    const job = { ...request, left: [...request.indexes], done: defer() };
    this.#jobs.push(job);
    this.#jobs.sort((a, b) => Number(b.purpose === 'now') - Number(a.purpose === 'now'));
    if (!this.#isWorking) void this.#work();
    return job.done.promise;
  }

  /** Gives the decoder back, unless it has work. */
  rest(): void {
    if (!this.#openJob) this.close();
  }

  /** Also ends the requests that are open. */
  close = (): void => {
    for (const job of this.#jobs.splice(0)) job.done.resolve();
    clearTimeout(this.#idleTimer);
    this.#decoder.close();
    this.#copier.release();
  };

  /** The most pressing job that still wants a frame. */
  get #openJob(): Job | undefined {
    return this.#jobs.find(({ left, signal }) => left.length > 0 && !signal.aborted);
  }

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
    const [target, route] = this.#nextLeg(job);
    let picture;
    try {
      picture = await this.#decoder.nextToward(target, route);
    } catch (error) {
      if ((error as Error).name !== 'AbortError') this.#onFailure(Math.min(this.#decoder.failedAt, target), error);
      return;
    }
    const { frame } = picture;
    try {
      const takers = this.#jobs.filter(({ left, signal }) => left.includes(frame) && !signal.aborted);
      for (const taker of takers.length > 0 ? takers : this.#takersOfPassed(frame)) {
        taker.left = taker.left.filter((other) => other !== frame);
        this.#deliver(taker, frame, await this.#makePicture(picture, taker));
      }
    } finally {
      picture.close();
    }
  }

  /** A drag often drops a job while its frame is being copied. The next job takes that frame, which may then stand in. */
  #deliver(job: Job, frame: number, picture: Picture): void {
    const heir = job.signal.aborted && job.purpose !== 'aside' ? this.#openJob : undefined;
    const taker = heir?.size === job.size ? heir : job;
    taker.left = taker.left.filter((other) => other !== frame);
    taker.deliver(frame, picture);
  }

  #nextLeg(job: Job): [target: number, route: Route] {
    const target = this.#targetOf(job);
    const isBackward = (job.roomBefore ?? 0) > 0;
    const { color, times } = this.#index;
    const key = this.#index.frameNear(target, color.runStart(times[target]));
    // By itself a key frame comes much sooner, and a flick may have left its run by then.
    const mayShowKey = this.#drag.isFlick && key >= 0 && !job.has?.(key) && this.#drag.wantsStandIn(key);
    if (mayShowKey && !this.#decoder.reaches(target)) return [key, { isBackward, isLast: true }];
    const kept = this.#drag.isFlick ? [] : this.#jobs.map((each) => this.#keepsFrom(each));
    return [target, { isBackward, firstOfUse: Math.min(...kept, ...this.#jobs.flatMap(({ left }) => left)) }];
  }

  /** A frame that no job has asked for may be worth keeping, or showing meanwhile. */
  #takersOfPassed(frame: number): Job[] {
    const job = this.#openJob;
    if (!job || frame < 0 || job.has?.(frame)) return [];
    const isKept = frame >= this.#keepsFrom(job) && Math.abs(frame - this.#lastKept) >= this.#drag.stride;
    const standsIn = this.#drag.wantsStandIn(frame);
    if (isKept) this.#lastKept = frame;
    if (standsIn) this.#drag.tookStandIn(frame);
    return isKept || standsIn ? [job] : [];
  }

  /** From this frame on, a player that goes backward will want those on the way too, unless it has come to rest. */
  #keepsFrom({ indexes, purpose, roomBefore = 0 }: Job): number {
    const isLastSeek = purpose === 'now' && this.#drag.isSettling;
    return roomBefore === 0 || isLastSeek ? Infinity : Math.max(...indexes) - roomBefore * this.#drag.stride;
  }

  async #makePicture(picture: DecodedPicture, { size, buffers }: Job): Promise<Picture> {
    const takeSpare = (): Pixels => {
      const [buffer = new ArrayBuffer(size.width * size.height * 4)] = buffers.take(1, size);
      return { ...size, data: new Uint8ClampedArray(buffer) };
    };
    const pixels = await this.#copier.copy(picture, size, takeSpare);
    if (pixels) return buffers.toPicture(pixels.data.buffer as ArrayBuffer, size);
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
