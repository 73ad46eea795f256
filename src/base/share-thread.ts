import { nextTask } from './next-task.ts';

/** How long work may hold a thread before it lets other tasks run, in milliseconds. */
export const TIME_SLICE = 6;

let lastBreak = 0;
let pause: Promise<void> | undefined;

/** Call between steps of work. Once a time slice is used up, by all callers together, it lets waiting tasks run. */
export function shareThread(): Promise<void> | undefined {
  if (performance.now() - lastBreak < TIME_SLICE) return;
  return (pause ??= nextTask().then(() => {
    lastBreak = performance.now();
    pause = undefined;
  }));
}
