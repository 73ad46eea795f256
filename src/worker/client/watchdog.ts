import { nextTask } from '../../base/next-task.ts';

/** How many seconds a worker may stay silent before it counts as dead. */
export const LONGEST_SILENCE = 20;

/** Counts seconds in which the page was awake, so that a laptop's sleep is not taken for a worker's silence. */
export function everySecond(tick: (seconds: number) => unknown): () => void {
  let seconds = 0;
  let stopped = false;
  let timer = setTimeout(function next() {
    tick(++seconds);
    // An answer that is waiting in the queue gets its turn before the next second starts.
    void nextTask().then(() => {
      if (!stopped) timer = setTimeout(next, 1000);
    });
  }, 1000);
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
