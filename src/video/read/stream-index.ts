import { firstAbove } from '../../base/first-above.ts';

/** The pictures that can be decoded from one stream, as far as they have been read. Times are the track's, in seconds. */
export class StreamIndex {
  /** The time of each picture, rising. */
  readonly times: number[] = [];
  /** The time of each key frame. A *run* is the pictures from one up to the next. */
  readonly #keyTimes: number[] = [];

  /** The most pictures in a run. */
  get runLength(): number {
    const starts = [...this.#keyTimes.map((time) => this.pictureAt(time)), this.times.length];
    return starts.reduce((longest, start, run) => Math.max(longest, start - (starts[run - 1] ?? 0)), 1);
  }

  /** The last picture that has started by a time, or -1. */
  pictureAt(time: number): number {
    return firstAbove(this.times, time) - 1;
  }

  has(time: number): boolean {
    return this.times[this.pictureAt(time)] === time;
  }

  /** When the run of the picture at this time starts. */
  runStart(time: number): number {
    return this.#keyTimes[firstAbove(this.#keyTimes, time) - 1] ?? -Infinity;
  }

  /** Takes packets in the order stored. One that is shown before the first key frame cannot be decoded. */
  add(time: number, isKey: boolean): void {
    if (isKey) insert(this.#keyTimes, time);
    if (time >= this.#keyTimes[0]) insert(this.times, time);
  }
}

/** Keeps a list rising, and free of repeats. */
function insert(list: number[], value: number): void {
  const at = firstAbove(list, value);
  if (list[at - 1] !== value) list.splice(at, 0, value);
}
