import { clockOf } from '../../../base/clock.ts';
import { windowOf } from '../../../canvas/dom.ts';
import { listen } from '../../../canvas/input/listen.ts';
import { scrollportOf, type Scroller } from './scroller.ts';

/** After a move, the next is looked for this many milliseconds later, so that scrolling does not set a trap every frame. */
const REST = 100;
/** An element that something clips is never wholly inside its trap. */
const THRESHOLDS = /* @__PURE__ */ Array.from({ length: 101 }, (_, percent) => percent / 100);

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

/**
 * Calls back when an element has moved in its scroller, as when something above it grows. No event tells of that, so an
 * observer's margins are fitted round the element as a trap, which any move springs. Returns the function that stops this.
 */
export function watchPlace(element: Element, scroller: Scroller, onMove: () => void): () => void {
  const scope = windowOf(element);
  let observer: IntersectionObserver | undefined;
  let cancelRest: (() => void) | undefined;

  function setTrap(): void {
    const margins = marginsRound(element, scroller);
    observer = new scope.IntersectionObserver(
      () => {
        // An observer also reports once as it starts.
        if (marginsRound(element, scroller) === margins) return;
        observer?.disconnect();
        onMove();
        cancelRest = clockOf(scope).after(REST, () => {
          onMove();
          setTrap();
        });
      },
      { root: scroller.node, rootMargin: margins, threshold: THRESHOLDS },
    );
    observer.observe(element);
  }

  if (scope.IntersectionObserver) setTrap();
  return () => {
    observer?.disconnect();
    cancelRest?.();
  };
}

function marginsRound(element: Element, scroller: Scroller): string {
  const box = element.getBoundingClientRect();
  const port = scrollportOf(scroller);
  const margins = [port.top - box.top, box.right - port.right, box.bottom - port.bottom, port.left - box.left];
  return margins.map((margin) => `${Math.ceil(margin)}px`).join(' ');
}
