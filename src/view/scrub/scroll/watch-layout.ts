import { windowOf } from '../../../canvas/dom.ts';
import { listen } from '../../../canvas/input/listen.ts';
import type { Scroller } from './scroller.ts';

/** Calls back when any of the elements, or the scroller's window, changes size. Returns the function that stops this. */
export function watchSizes(elements: Element[], scroller: Scroller, onChange: () => void): () => void {
  const scope = windowOf(scroller.box);
  // jsdom has no observers.
  const observer = scope.ResizeObserver && new scope.ResizeObserver(onChange);
  for (const element of elements) observer?.observe(element, { box: 'border-box' });
  const stopListening = listen(scope, ['resize'], onChange);
  return () => {
    observer?.disconnect();
    stopListening();
  };
}
