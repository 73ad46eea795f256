import { useEffect, useRef, useState } from 'react';

interface History<Value> {
  values: Value[];
  at: number;
  gesture?: string;
}

/** Changes some of the edits. Changes that name the same control are undone as one, if they come of one gesture. */
export type Change<Value> = (part: Partial<Value>, control?: string) => void;

/** State with undo and redo. */
export function useHistory<Value extends object>(initial: () => Value) {
  const [{ values, at }, setHistory] = useState<History<Value>>(() => ({ values: [initial()], at: 0 }));
  const gestureCount = useGestureCount();

  const change: Change<Value> = (part, control) => {
    const gesture = control && `${control} ${gestureCount.current}`;
    setHistory((last) => {
      const place = gesture && gesture === last.gesture ? last.at : last.at + 1;
      return { values: [...last.values.slice(0, place), { ...last.values[last.at], ...part }], at: place, gesture };
    });
  };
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

/** A gesture is a drag, a key for as long as it is held, or what is typed during one visit to a field. */
function useGestureCount() {
  const count = useRef(0);
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const startGesture = () => count.current++;
    function onKeyDown({ key, repeat, target }: KeyboardEvent) {
      const isTyping = (target as Element).matches('[type=text], [type=number]');
      // Shift changes a gesture, and starts none.
      if (!isTyping && !repeat && key !== 'Shift') startGesture();
    }
    window.addEventListener('pointerdown', startGesture, options);
    window.addEventListener('focusin', startGesture, options);
    window.addEventListener('keydown', onKeyDown, options);
    return () => listening.abort();
  }, []);
  return count;
}
