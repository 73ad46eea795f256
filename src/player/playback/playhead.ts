import { startOf, stepAt, type Timeline } from './timeline.ts';

/** A place on a timeline, and the stopwatch that moves it. Every `now` is a time of the page's clock. */
export class Playhead {
  step = 0;
  /** The speed while it runs, and 0 while it is held. */
  rate = 0;
  /** The timeline's time at `since`. */
  #time = 0;
  #since = 0;

  timeAt(now: number): number {
    return this.#time + (now - this.#since) * this.rate;
  }

  /** How far it is into its step. */
  offset(timeline: Timeline, now: number): number {
    const start = startOf(timeline, this.step);
    return Math.max(Math.min(this.timeAt(now), startOf(timeline, this.step + 1)) - start, 0);
  }

  dueStep(timeline: Timeline, now: number): number {
    return stepAt(timeline, this.timeAt(now));
  }

  /** The page's time at which a step starts. */
  whenDue(timeline: Timeline, step: number): number {
    return this.#since + (startOf(timeline, step) - this.#time) / this.rate;
  }

  /** Runs at a rate, or at 0 holds the step and the time left in it. */
  setRate(timeline: Timeline, rate: number, now: number): void {
    if (rate === this.rate) return;
    this.moveTo(timeline, this.step, this.offset(timeline, now), now);
    this.rate = rate;
  }

  moveTo(timeline: Timeline, step: number, offset: number, now: number): void {
    this.step = step;
    this.setTime(startOf(timeline, step) + offset, now);
  }

  setTime(time: number, now: number): void {
    this.#time = time;
    this.#since = now;
  }

  follow(leader: Playhead): void {
    this.step = leader.step;
    this.rate = leader.rate;
    this.setTime(leader.#time, leader.#since);
  }
}
