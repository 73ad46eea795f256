import { ancestorsOf, windowOf } from '../../canvas/dom.ts';
import { scrolls } from '../../canvas/scrollers.ts';

/**
 * Stands in for `scrollMargin`, without which a scroller clips an element before an observer's margin counts.
 * The element is near if it is near in its scroller, that scroller is near in the next, and so on to the top window.
 */
export function followNearness(
  element: Element,
  lead: string,
  signal: AbortSignal,
  onChange: (sight: { near: boolean }) => void,
): void {
  if (signal.aborted) return;
  const links = linksFrom(element);
  const isNear = links.map(() => false);
  links.forEach(([target, root], index) => {
    const report = (entries: IntersectionObserverEntry[]): void => {
      isNear[index] = entries[entries.length - 1].isIntersecting;
      if (!signal.aborted) onChange({ near: isNear.every(Boolean) });
    };
    const observer = new (windowOf(target).IntersectionObserver)(report, { root, rootMargin: lead });
    observer.observe(target);
    signal.addEventListener('abort', () => observer.disconnect());
  });
}

/** Each element with what it scrolls in. A root of `null` is the top window. */
function linksFrom(element: Element): [target: Element, root: Element | Document | null][] {
  const scroller = ancestorsOf(element).find(scrolls);
  if (scroller) return [[element, scroller], ...linksFrom(scroller)];
  const { frameElement } = windowOf(element);
  return frameElement ? [[element, element.ownerDocument], ...linksFrom(frameElement)] : [[element, null]];
}
