import { nextTask, TIME_SLICE } from '../base/next-task.ts';

let lastTurn = 0;

/** Await it between steps of long work. Once a time slice is used up, the page gets a turn. */
export async function shareThread(): Promise<void> {
  if (performance.now() - lastTurn < TIME_SLICE) return;
  await nextTask();
  lastTurn = performance.now();
}
