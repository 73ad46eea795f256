// An overlay hangs from an empty marker after the image. In the flow, the marker scrolls and is clipped as the image is.
// In a flex or grid box it would be one more item, so there it is taken out of the flow, and escapes the boxes round it
// that are not positioned. The overlay then follows their scrolling and copies their clipping.
import { clamp } from '../../base/clamp.ts';
import { ancestorsOf } from '../../canvas/dom.ts';
import type { Style } from '../../controls/dom/attributes.ts';
import { type Box, isInColumns, type Space } from './space.ts';

const isOutOfFlow = (position: string): boolean => position === 'absolute' || position === 'fixed';

/** The box that lays the marker out. */
export function parentBoxOf(marker: Element): Element {
  return ancestorsOf(marker).find((ancestor) => getComputedStyle(ancestor).display !== 'contents')!;
}

export function markerStyle(marker: Element, image: Element): Style {
  const { position, zIndex } = getComputedStyle(image);
  const hasItems = /flex|grid|box/.test(getComputedStyle(parentBoxOf(marker)).display);
  // In columns, WebKit paints what hangs from the flow in the wrong place.
  const ownPosition = hasItems || isInColumns(marker) ? 'absolute' : 'relative';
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

/** What is left of the view through all of these boxes, and the rounding of the nearest one that has any. */
export function clipOf(boxes: HTMLElement[], space: Space): Box & { clipPath?: string } {
  const insides = boxes.map((box) => insideOf(box, space));
  const clip = insides.reduceRight(overlapOf);
  const radii = boxes.map((box) => getComputedStyle(box).borderRadius);
  const nearest = radii.findIndex((radius) => radius !== '0px');
  if (nearest < 0) return clip;

  const { left, top, width, height } = insides[nearest];
  const [fromLeft, fromTop] = [left - clip.left, top - clip.top];
  const insets = [fromTop, clip.width - fromLeft - width, clip.height - fromTop - height, fromLeft];
  return { ...clip, clipPath: `inset(${insets.join('px ')}px round ${radii[nearest]})` };
}

/** Without borders and scroll bars. */
function insideOf(element: HTMLElement, space: Space): Box {
  const { left, top } = space.boxAt(element, element.offsetWidth, element.offsetHeight);
  const { clientLeft, clientTop, clientWidth, clientHeight } = element;
  return { left: left + clientLeft, top: top + clientTop, width: clientWidth, height: clientHeight };
}

/** Even an empty one lies within `outer`, or it would make the page longer. */
function overlapOf(outer: Box, inner: Box): Box {
  const clampX = (x: number): number => clamp(x, outer.left, outer.left + outer.width);
  const clampY = (y: number): number => clamp(y, outer.top, outer.top + outer.height);
  const [left, top] = [clampX(inner.left), clampY(inner.top)];
  return { left, top, width: clampX(inner.left + inner.width) - left, height: clampY(inner.top + inner.height) - top };
}
