import { clockOf } from '../../../base/clock.ts';
import type { Scope } from '../../../canvas/dom.ts';
import { listen } from '../../../canvas/input/listen.ts';

/** Something that reads the layout, and then writes. */
export interface Measurer {
  /** Whether the scrolling of a pane or a document may have moved it. */
  isMovedBy(scrolled: EventTarget): boolean;
  /** Only reads. Returns the function that writes. */
  measure(scrolled?: EventTarget): () => void;
}

/** The one scroll listener of a window, or of a shadow tree, which scroll events do not leave. */
const hubs = /* @__PURE__ */ new WeakMap<EventTarget, { measurers: Set<Measurer>; close(): void }>();
/** What each window is to measure in its next animation frame. */
const outdated = /* @__PURE__ */ new WeakMap<Document, Set<Measurer>>();

/** All read before any writes, so that the page is laid out once. */
function measureAll(measurers: Iterable<Measurer>, scrolled?: EventTarget): void {
  const writes = Array.from(measurers, (measurer) => measurer.measure(scrolled));
  for (const write of writes) write();
}

/** Measures within the scroll event, which comes before that frame is painted. Returns the function that stops this. */
export function hearScrolling(root: Node, measurer: Measurer): () => void {
  const hub = hubs.get(root) ?? openHub(root);
  hub.measurers.add(measurer);
  return () => {
    hub.measurers.delete(measurer);
    if (hub.measurers.size === 0) hub.close();
  };
}

function openHub(root: Node): { measurers: Set<Measurer>; close(): void } {
  const measurers = new Set<Measurer>();
  function onScroll({ target }: Event): void {
    const moved = [...measurers].filter((measurer) => measurer.isMovedBy(target!));
    measureAll(moved, target!);
  }
  const stopListening = listen(root, ['scroll'], onScroll, { capture: true, passive: true });
  function close(): void {
    stopListening();
    hubs.delete(root);
  }
  hubs.set(root, { measurers, close });
  return { measurers, close };
}

/** Measures in a window's next animation frame, together with all else that waits for it. */
export function measureSoon(scope: Scope, measurer: Measurer): void {
  const { document } = scope;
  const waiting = outdated.get(document);
  if (waiting) return void waiting.add(measurer);
  const measurers = new Set([measurer]);
  outdated.set(document, measurers);
  clockOf(scope).onFrame(() => {
    outdated.delete(document);
    measureAll(measurers);
  });
}
