import type { Purpose } from '../../worker/messages/decoding.ts';
import type { OpenContext } from '../animation/animation.ts';
import { isInSight, type FrameDemand, type Place } from '../animation/frame-demand.ts';
import { frameToAwait, framesAround, type Decoding } from './decode-order.ts';
import { nextDownload, OUTLINE_FRAMES } from './download-order.ts';
import { Motion, type Course } from './motion.ts';
import type { SequenceImages } from './sequence-images.ts';

/** How many frames round the playhead are held decoded for a scrub. */
const WINDOW = 12;
/** At most, where the budget has room. */
const LONG_WINDOW = 240;
/** How far ahead of play its files are fetched: a second, within these numbers of frames. */
const PLAY_REACH = { least: 8, most: 32, time: 1000 };
/** A timer cannot wait for fewer milliseconds. */
const LEAST_PAUSE = 4;

/** What one player needs downloaded. */
interface Wish extends Pick<FrameDemand, 'isNear' | 'bufferAll'> {
  course: Course;
  /** The frame that it waits for. */
  asked: readonly number[];
  /** Those that play comes to next. */
  upcoming: readonly number[];
}

/** Follows the players of a sequence. It downloads for them, and tells the cache which of the files to decode. */
export class SequenceLoader {
  readonly #images: SequenceImages;
  readonly #context: OpenContext;
  readonly #motions = new WeakMap<Place, Motion>();
  #wishes: Wish[] = [];
  #cancelRest: (() => void) | undefined;
  /** Set during the pause after the start of a download. */
  #cancelPause: (() => void) | undefined;

  constructor(images: SequenceImages, context: OpenContext) {
    this.#images = images;
    this.#context = context;
    context.signal.addEventListener('abort', () => {
      this.#cancelRest?.();
      this.#endPause();
    });
  }

  refine(demands: FrameDemand[], decoding: Decoding): FrameDemand[] {
    this.#wishes = [];
    const refined = demands.map((demand) => {
      // A first picture has the line to itself.
      if (!demand.playhead || demand.shown === undefined) return demand;
      const course = this.#courseOf(demand, demand.playhead);
      this.#wishes.push(wishOf(demand, course));
      return forFilesAtHand(demand, course, decoding);
    });
    this.#images.hold(this.#wishes.flatMap(({ asked, upcoming }) => [...asked, ...upcoming]));
    this.#download();
    this.#awaitRest();
    return refined;
  }

  #courseOf(demand: FrameDemand, playhead: Place): Course {
    const motion = this.#motions.get(playhead) ?? new Motion();
    this.#motions.set(playhead, motion);
    return motion.follow(demand, playhead.position, this.#context.now());
  }

  /** Fills the free places on the line, with what is asked for first. */
  #download(): void {
    const images = this.#images;
    const fetch = (frames: readonly number[], purpose: Purpose): void => {
      for (const frame of frames) if (images.canFetch(frame, purpose)) this.#fetch(frame, purpose);
    };
    if (images.line.isIdle) this.#endPause();
    for (const { asked } of this.#wishes) fetch(asked, 'now');
    for (const { upcoming } of this.#wishes) fetch(upcoming, 'ahead');
    for (const wish of this.#wishes) if (images.missing.size > 0 && wish.isNear?.()) this.#fetchInAdvance(wish);
  }

  #fetchInAdvance({ course, bufferAll }: Wish): void {
    const images = this.#images;
    const savesData = (globalThis.navigator as { connection?: { saveData?: boolean } })?.connection?.saveData;
    const capacity = savesData && !bufferAll ? OUTLINE_FRAMES : images.capacity;
    while (images.canFetchInAdvance && !this.#cancelPause) {
      const supply = { frameCount: images.count, capacity, delay: images.line.delay, isNeeded: images.isNeeded };
      const frame = nextDownload(course, supply);
      if (frame === undefined) return;
      this.#fetch(frame, 'aside');
      this.#pause(images.line.interval);
    }
  }

  /** Downloads that start together end together, and the line then idles while the next wait for their first bytes. */
  #pause(time: number): void {
    if (time < LEAST_PAUSE) return;
    this.#cancelPause = this.#context.after(time, () => {
      this.#endPause();
      this.#download();
    });
  }

  #endPause(): void {
    this.#cancelPause?.();
    this.#cancelPause = undefined;
  }

  #fetch(frame: number, purpose: Purpose): void {
    this.#images.fetch(frame, purpose, this.#context.signal).then(this.#context.onChange, this.#context.onError);
  }

  /** Nothing tells that a scrub has stopped, and its exact frame is then due. */
  #awaitRest(): void {
    this.#cancelRest?.();
    const { after, now, onChange } = this.#context;
    const rests = this.#wishes.filter(({ course }) => course.speed > 0).map(({ course }) => course.restsAt);
    this.#cancelRest = rests.length > 0 ? after(Math.min(...rests) - now(), onChange) : undefined;
  }
}

function wishOf(demand: FrameDemand, course: Course): Wish {
  const { frames, position, speed } = course;
  const isAtRest = speed === 0;
  const looksAhead = demand.activity === 'playing' || (demand.bufferAll && isInSight(demand));
  return {
    course,
    asked: demand.isSeeking && isAtRest ? [frames[position]] : [],
    upcoming: looksAhead && isAtRest ? demand.upcoming(PLAY_REACH) : [],
    isNear: demand.isNear,
    bufferAll: demand.bufferAll,
  };
}

/** Has the cache decode only what is downloaded, so that it never waits for a frame that is no longer wanted. */
function forFilesAtHand(demand: FrameDemand, course: Course, decoding: Decoding): FrameDemand {
  const nearest = demand.isSeeking ? frameToAwait(course, decoding) : undefined;
  const awaited = demand.isSeeking ? [nearest ?? demand.shown!] : demand.awaited;
  const mayBeScrubbed = demand.activity === 'paused' && demand.seeks !== 'never';
  if (!mayBeScrubbed) {
    return { ...demand, awaited, upcoming: (reach) => demand.upcoming(reach).filter(decoding.isAtHand) };
  }
  const upcoming = (): number[] => framesAround(course, decoding, mostFramesFor(demand));
  return { ...demand, awaited, upcoming, window: WINDOW, backward: false };
}

/** Once it has been scrubbed, a sequence fills whatever room the budget has for it. */
function mostFramesFor({ bufferAll, seeks }: FrameDemand): number {
  if (bufferAll) return Infinity;
  return seeks === 'did' ? LONG_WINDOW : WINDOW;
}
