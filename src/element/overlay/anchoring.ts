// An overlay hangs from an empty marker after the image. In the flow, the marker scrolls and is clipped as the image is.
// In a flex or grid box it would be one more item, so there it is taken out of the flow, and escapes the boxes round it
// that are not positioned. The overlay then follows their scrolling and copies their clipping.
import { ancestorsOf } from '../../canvas/dom.ts';
import type { Style } from '../../controls/dom/attributes.ts';

const isOutOfFlow = (position: string): boolean => position === 'absolute' || position === 'fixed';

/** The box that lays the marker out. */
export function parentBoxOf(marker: Element): Element {
  return ancestorsOf(marker).find((ancestor) => getComputedStyle(ancestor).display !== 'contents')!;
}

export function markerStyle(marker: Element, image: Element): Style {
  const { position, zIndex } = getComputedStyle(image);
  const hasItems = /flex|grid|box/.test(getComputedStyle(parentBoxOf(marker)).display);
  const ownPosition = hasItems ? 'absolute' : 'relative';
  const isStacked = hasItems || position !== 'static';
  return { position: isOutOfFlow(position) ? position : ownPosition, zIndex: isStacked ? zIndex : 'auto' };
}

/** The boxes that clip the image, but not the marker. The nearest is first. */
export function escapedBoxes(marker: HTMLElement, image: Element): HTMLElement[] {
  if (isOutOfFlow(getComputedStyle(image).position)) return [];
  const holder = marker.style.position === 'relative' ? parentBoxOf(marker) : marker.offsetParent;
  const ancestors = ancestorsOf(image) as HTMLElement[];
  return ancestors.slice(0, Math.max(0, ancestors.indexOf(holder as HTMLElement))).filter(clips);
}

function clips(element: Element): boolean {
  const { overflow, display } = getComputedStyle(element);
  return overflow !== 'visible' && display !== 'inline' && display !== 'contents';
}
