import { clockOf } from '../base/clock.ts';
import { windowOf } from './dom.ts';

/** After a move, the next is looked for this many milliseconds later, so that scrolling does not set a trap every frame. */
const REST = 100;
/** An element that something clips is never wholly inside its trap. */
const THRESHOLDS = /* @__PURE__ */ Array.from({ length: 101 }, (_, percent) => percent / 100);

/**
 * Calls back when an element has moved in a scroller, as when something above it grows. No event tells of that, so an
 * observer's margins are fitted round the element as a trap, which any move springs. `measurePort` gives the part of the
 * window in which the `root` shows its content. Returns the function that stops this.
 */
export function watchPlace(
  element: Element,
  root: Element | Document,
  measurePort: () => DOMRect,
  onMove: () => void,
): () => void {
  const scope = windowOf(element);
  let observer: IntersectionObserver | undefined;
  let cancelRest: (() => void) | undefined;

  function setTrap(): void {
    const margins = marginsRound(element, measurePort());
    observer = new scope.IntersectionObserver(
      () => {
        // An observer also reports once as it starts.
        if (marginsRound(element, measurePort()) === margins) return;
        observer?.disconnect();
        onMove();
        cancelRest = clockOf(scope).after(REST, () => {
          onMove();
          setTrap();
        });
      },
      { root, rootMargin: margins, threshold: THRESHOLDS },
    );
    observer.observe(element);
  }

  if (scope.IntersectionObserver) setTrap();
  return () => {
    observer?.disconnect();
    cancelRest?.();
  };
}

function marginsRound(element: Element, port: DOMRect): string {
  const box = element.getBoundingClientRect();
  const margins = [port.top - box.top, box.right - port.right, box.bottom - port.bottom, port.left - box.left];
  return margins.map((margin) => `${Math.ceil(margin)}px`).join(' ');
}
