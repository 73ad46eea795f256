import type { RunTask, WriterContext } from './format-writer.ts';

/**
 * Gives a function that has a task done by any free thread, or by `run` on this one. The task's arrays are copied at
 * once, and its result need not be awaited.
 */
export function shareTasks<Task extends object, Result extends object>(
  { share }: WriterContext,
  run: RunTask<Task, Result>,
): (task: Task) => Promise<Result> {
  return (task) => {
    const fields = Object.entries(task).map(([name, value]) => [
      name,
      ArrayBuffer.isView(value) ? (value as Uint8Array).slice() : value,
    ]);
    const copy = Object.fromEntries(fields) as Task;
    const result = share ? share(copy, run) : run(copy);
    result.catch(() => {});
    return result;
  };
}
