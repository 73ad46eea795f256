import { Stopwatch } from './stopwatch.ts';
import { frameOf, nearestPosition, playOf, positionOf, startOf, stepAt, stepOf, type Timeline } from './timeline.ts';

/** Who hears what play does. A seek tells nothing. */
interface Listener {
  /** Called once for each step, in order, whether it is shown or skipped. */
  onStep(timeline: Timeline, step: number): void;
  onEnd(): void;
}

/** A place on a timeline, and the clock that moves it. It says which frame is due, and knows nothing of pictures. */
export class Playhead {
  timeline: Timeline;
  step = 0;
  /** The last step that play may reach for now. */
  limit = Infinity;
  readonly #stopwatch = new Stopwatch();
  readonly #listener: Listener;
  /** Set once the last step is over. `'starved'` is the end of what has arrived so far, or the limit. */
  #stop: 'ended' | 'starved' | undefined;
  /** The step that play last left, until a jump. */
  #stepLeft: number | undefined;
  /** The last step that the listener knows of. It hears of the first when the clock starts. */
  #announcedStep = -1;

  constructor(timeline: Timeline, listener: Listener) {
    this.timeline = timeline;
    this.#listener = listener;
  }

  get frame(): number {
    return frameOf(this.timeline, this.step);
  }

  get position(): number {
    return positionOf(this.timeline, this.step);
  }

  get ended(): boolean {
    return this.#stop === 'ended';
  }

  /** Whether it has played all that has arrived, or all that it may. */
  get starved(): boolean {
    return this.#stop === 'starved';
  }

  get isRunning(): boolean {
    return this.#stopwatch.rate > 0;
  }

  /** The page's time at which a step is over. */
  endOf(step: number): number {
    return this.#stopwatch.whenAt(startOf(this.timeline, step + 1));
  }

  /** How far it is into its frame. */
  offset(now: number): number {
    const start = startOf(this.timeline, this.step);
    const end = startOf(this.timeline, this.step + 1);
    return Math.max(Math.min(this.#stopwatch.timeAt(now), end) - start, 0);
  }

  /** A rate of 0 holds the frame and the time left in it. */
  setRate(rate: number, now: number): void {
    if (rate !== this.#stopwatch.rate) this.#moveTo(this.step, this.offset(now), now, rate);
    if (rate > 0) this.#announce();
  }

  /** Keeps play from going past a step. Says whether this lets it go on from where it waits. */
  limitTo(step: number): boolean {
    const waitsAtLimit = this.starved && this.limit <= this.step;
    const goesOn = waitsAtLimit && step > this.step;
    if (goesOn) this.#stop = undefined;
    this.limit = step;
    return goesOn;
  }

  /** Plays on to the step that is due, if `mayEnter` agrees. The clock waits at the start of `furthest`. */
  advance(now: number, furthest: number, mayEnter: (step: number) => boolean): void {
    const { timeline } = this;
    const dueStep = stepAt(timeline, this.#stopwatch.timeAt(now));
    if (!this.isRunning || dueStep <= this.step) return;
    if (dueStep > furthest) this.#stopwatch.set(startOf(timeline, furthest), now);

    const reached = Math.min(dueStep, furthest);
    const step = Math.min(reached, timeline.lastStep, Math.max(this.limit, this.step));
    if (!mayEnter(step)) return;
    this.enter(step);
    if (step === reached) return;
    this.#stop = timeline.growing || step < timeline.lastStep ? 'starved' : 'ended';
    if (this.ended) this.#listener.onEnd();
  }

  /** Goes to a step as play does, and leaves the clock running. */
  enter(step: number): void {
    this.#stepLeft = this.step;
    this.step = step;
    this.#announce();
  }

  /** Goes to a step as a seek does, and stops the clock. Play that is rewound, or has yet to start, reaches step 0. */
  jump(step: number, offset: number, now: number, isRewind = false): void {
    this.#moveTo(step, offset, now, 0);
    this.#stop = this.#stepLeft = undefined;
    const startsAfresh = step === 0 && (isRewind || this.#announcedStep < 0);
    this.#announcedStep = startsAfresh ? -1 : step;
  }

  /** If play has gone on to a frame that is not on screen yet, goes back to the end of the one that is. */
  turnBackTo(shown: number | undefined, now: number): void {
    const { timeline } = this;
    const step = this.#stepLeft;
    if (step === undefined || this.ended) return;
    const hasLeftShown = frameOf(timeline, step) === shown && this.frame !== shown;
    if (!hasLeftShown) return;
    const announced = this.#announcedStep;
    this.jump(step, startOf(timeline, step + 1) - startOf(timeline, step), now);
    this.#announcedStep = announced;
  }

  /** Takes another's place and pace. */
  follow(leader: Playhead): void {
    if (this.step !== leader.step) this.#announcedStep = leader.#announcedStep;
    this.step = leader.step;
    this.#stopwatch.copy(leader.#stopwatch);
  }

  /** Goes on in another timeline of the same segment, such as one with more frames or plays. */
  continueIn(next: Timeline, now: number): void {
    const step = this.#sameStepIn(next, playOf(this.timeline, this.step));
    const hasMorePlays = playOf(next, next.lastStep) > playOf(next, step);
    const staysStopped = this.ended ? !hasMorePlays : isAtGrowingEdge(next, step);
    this.#switchTo(next, step, this.offset(now), now);
    if (!staysStopped) this.#stop = undefined;
  }

  /** Starts the first play of another segment: on the present frame, or with `fromStart` at its beginning. */
  beginIn(next: Timeline, fromStart: boolean, now: number): void {
    const step = fromStart ? 0 : this.#sameStepIn(next, 0);
    const staysStarved = this.starved && isAtGrowingEdge(next, step);
    this.#switchTo(next, step, fromStart ? 0 : this.offset(now), now);
    this.#stepLeft = undefined;
    if (fromStart) this.#announcedStep = -1;
    if (!staysStarved) this.#stop = undefined;
  }

  #announce(): void {
    while (this.#announcedStep < this.step) this.#listener.onStep(this.timeline, ++this.#announcedStep);
  }

  /** The step of another timeline that shows this frame. A tag may list a frame twice, so the position comes first. */
  #sameStepIn(next: Timeline, play: number): number {
    return stepOf(next, nearestPosition(next, this.frame, this.position), play);
  }

  #switchTo(timeline: Timeline, step: number, offset: number, now: number): void {
    this.timeline = timeline;
    this.#announcedStep += step - this.step;
    this.#moveTo(step, offset, now, this.#stopwatch.rate);
  }

  #moveTo(step: number, offset: number, now: number, rate: number): void {
    this.step = step;
    this.#stopwatch.set(startOf(this.timeline, step) + offset, now, rate);
  }
}

function isAtGrowingEdge({ growing, lastStep }: Timeline, step: number): boolean {
  return growing && step === lastStep;
}
