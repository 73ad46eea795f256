import type { Compress, CompressionTask, WriterContext } from './format-writer.ts';

/**
 * Gives a function that has a task done by any free thread, or by this one where there is no other. The task's data is
 * copied at once, and its result need not be awaited.
 */
export function compressAnywhere<Task extends CompressionTask>(
  { delegate, loadWasm }: WriterContext,
  compress: Compress<Task>,
): (task: Task) => Promise<Uint8Array> {
  return (task) => {
    const copy = { ...task, data: task.data.slice() };
    const result = delegate ? delegate(copy) : compress(copy, loadWasm);
    result.catch(() => {});
    return result;
  };
}
