import type { Clock } from '../../base/clock.ts';

export type Task = (now: number) => void;

/** Sets the time at which a task is next run, in an animation frame. Infinity is never. */
export type Schedule = (task: Task, due: number) => void;

/** One animation frame callback for all players of a window. It sleeps on a timer until something is due. */
export function createScheduler(clock: Clock): Schedule {
  const tasks = new Map<Task, number>();
  let wakesFor = Infinity;
  let cancel: (() => void) | undefined;

  function wakeFor(due: number): void {
    cancel?.();
    cancel = undefined;
    wakesFor = due;
    if (due === Infinity) return;
    const requestFrame = (): void => {
      cancel = clock.onFrame(tick);
    };
    // Waking early would cost an animation frame in which nothing is due.
    const delay = Math.ceil(due - clock.now());
    if (delay > 16) cancel = clock.after(delay, requestFrame);
    else requestFrame();
  }

  function tick(): void {
    const now = clock.now();
    // Tasks set their next time as they run. None of that needs a wake-up before all have run.
    wakesFor = -Infinity;
    try {
      for (const [task, due] of tasks) if (due <= now) task(now);
    } finally {
      let earliest = Infinity;
      for (const due of tasks.values()) earliest = Math.min(earliest, due);
      wakeFor(earliest);
    }
  }

  return (task, due) => {
    if (due === Infinity) tasks.delete(task);
    else tasks.set(task, due);
    if (due < wakesFor || tasks.size === 0) wakeFor(due);
  };
}
