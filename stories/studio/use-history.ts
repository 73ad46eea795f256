import { useState } from 'react';

interface History<Value> {
  values: Value[];
  at: number;
  gesture?: string;
}

/** Changes some of the edits. Changes in a row that name the same gesture, such as a drag, are undone as one. */
export type Change<Value> = (part: Partial<Value>, gesture?: string) => void;

/** State with undo and redo. */
export function useHistory<Value extends object>(initial: () => Value) {
  const [{ values, at }, setHistory] = useState<History<Value>>(() => ({ values: [initial()], at: 0 }));

  const change: Change<Value> = (part, gesture) =>
    setHistory((last) => {
      const place = gesture && gesture === last.gesture ? last.at : last.at + 1;
      return { values: [...last.values.slice(0, place), { ...last.values[last.at], ...part }], at: place, gesture };
    });
  const step = (by: number) =>
    setHistory((last) => (last.values[last.at + by] ? { values: last.values, at: last.at + by } : last));

  return {
    value: values[at],
    change,
    undo: () => step(-1),
    redo: () => step(1),
    canUndo: at > 0,
    canRedo: at < values.length - 1,
  };
}
