import { ancestorsOf, windowOf } from '../../canvas/dom.ts';

/** How much transforms, CSS `zoom` and pinching enlarge an element. */
export function magnificationOf(element: Element): number {
  const { offsetWidth, offsetHeight } = element as HTMLElement;
  const { width, height } = element.getBoundingClientRect();
  const { frameElement, visualViewport } = windowOf(element);
  const own = Math.max(enlargement(width, offsetWidth), enlargement(height, offsetHeight)) * unreportedZoom(element);
  return own * (frameElement ? magnificationOf(frameElement) : (visualViewport?.scale ?? 1));
}

/** Offsets are rounded, so a pixel's difference is none. */
function enlargement(seen: number, laidOut: number): number {
  return laidOut > 0 && Math.abs(seen - laidOut) > 1 ? seen / laidOut : 1;
}

/** Browsers that lack `currentCSSZoom` also leave CSS `zoom` out of an element's rectangle. */
function unreportedZoom(element: Element): number {
  if ('currentCSSZoom' in (element as object)) return 1;
  const zoomOf = (each: Element): number => parseFloat(getComputedStyle(each).zoom) || 1;
  return [element, ...ancestorsOf(element)].reduce((product, each) => product * zoomOf(each), 1);
}
