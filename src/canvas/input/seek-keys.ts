import { isRightToLeft } from './direction.ts';
import { elementOf, type KeyEvent } from './events.ts';

const LEAP = 10;

/** The way that the up keys move: on in a slider, and back in a list. */
export type UpKeys = 'on' | 'back';

const strideOf = ({ shiftKey }: KeyEvent): number => (shiftKey ? LEAP : 1);

/** By how many frames a key that points along the track moves. */
export function horizontalDistance(event: KeyEvent, isMirrored = isRightToLeft(elementOf(event))): number | undefined {
  const right = isMirrored ? -1 : 1;
  const stride = strideOf(event);
  return { ArrowRight: right * stride, ArrowLeft: -right * stride, Home: -Infinity, End: Infinity }[event.key];
}

/** The same for the keys that would scroll the page. */
export function verticalDistance(event: KeyEvent, upKeys: UpKeys): number | undefined {
  const up = upKeys === 'on' ? 1 : -1;
  const stride = strideOf(event);
  return { ArrowUp: up * stride, ArrowDown: -up * stride, PageUp: up * LEAP, PageDown: -up * LEAP }[event.key];
}
