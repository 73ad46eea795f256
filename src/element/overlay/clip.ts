import { clamp } from '../../base/clamp.ts';
import type { Box, Space } from './space.ts';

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
