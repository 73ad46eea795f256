import type { DecodedFrame, DecodeOrder, Purpose } from '../messages/decoding.ts';

export interface Job extends DecodeOrder {
  id: number;
  /** The frames still to make. */
  indexes: number[];
  /** Frames that are made and not yet sent, and when the first of them was begun. */
  made: DecodedFrame[];
  since?: number;
}

const PURPOSES: Purpose[] = ['now', 'ahead', 'aside'];

/** How many milliseconds a seek may keep a later one waiting. */
const LONGEST_HOLD_UP = 100;

/** The jobs of one image, the most pressing first. */
export class JobQueue {
  #jobs: Job[] = [];

  next(): Job | undefined {
    const [oldest, next] = this.#jobs;
    // Seeks are served in order, so that a drag shows frames. But a slow one must not hold up those that overtook it.
    const isOvertaken = next?.purpose === 'now';
    if (isOvertaken && oldest.since !== undefined && performance.now() - oldest.since > LONGEST_HOLD_UP) {
      this.#jobs.shift();
      this.add({ ...oldest, purpose: 'ahead' });
    }
    return this.#jobs[0];
  }

  add(job: Omit<Job, 'indexes'> & DecodeOrder): void {
    this.#jobs.push({ ...job, indexes: inFileOrder(job.indexes) });
    this.#jobs.sort((a, b) => PURPOSES.indexOf(a.purpose) - PURPOSES.indexOf(b.purpose));
  }

  has(job: Job): boolean {
    return this.#jobs.includes(job);
  }

  /** Drops one job, or all, with the frames that were not sent. */
  remove(id?: number): void {
    const dropped = this.#jobs.filter((job) => id === undefined || job.id === id);
    this.#jobs = this.#jobs.filter((job) => !dropped.includes(job));
    for (const { made } of dropped) for (const { bitmap } of made) bitmap?.close();
  }
}

/** Turns each run of neighbours forward, so that it is decoded once however it plays. The runs keep their order. */
function inFileOrder(indexes: readonly number[]): number[] {
  const runs: number[][] = [];
  for (const [at, index] of indexes.entries()) {
    const continuesRun = Math.abs(index - indexes[at - 1]) === 1;
    if (continuesRun) runs[runs.length - 1].push(index);
    else runs.push([index]);
  }
  return runs.flatMap((run) => run.sort((a, b) => a - b));
}
