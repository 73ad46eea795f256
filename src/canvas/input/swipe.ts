import type { PointEvent } from './events.ts';

export type Point = Pick<PointEvent, 'clientX' | 'clientY'>;

/** How far in CSS pixels a finger may stray and still tap. */
const TAP_SLACK = 8;

/** A finger or a pen that comes down may be about to scroll the page. */
export const mayScroll = ({ pointerType }: PointEvent): boolean => pointerType === 'touch' || pointerType === 'pen';

/** Which way a finger has set off. Undefined while it may still be a tap. */
export function swipeDirection(start: Point, now: Point): 'sideways' | 'upright' | undefined {
  const sideways = Math.abs(now.clientX - start.clientX);
  const upright = Math.abs(now.clientY - start.clientY);
  if (Math.max(sideways, upright) <= TAP_SLACK) return;
  return sideways > upright ? 'sideways' : 'upright';
}
