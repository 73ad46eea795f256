import type { KeyboardEvent } from 'react';
import { isRightToLeft } from './element-props.ts';

const LEAP = 10;

/** Such keys are the browser's. */
export const hasModifier = ({ altKey, ctrlKey, metaKey }: KeyboardEvent): boolean => altKey || ctrlKey || metaKey;

/** By how many frames a key that points along the track moves. */
export function horizontalDistance({ key, shiftKey, currentTarget }: KeyboardEvent): number | undefined {
  const right = (isRightToLeft(currentTarget) ? -1 : 1) * (shiftKey ? LEAP : 1);
  return { ArrowRight: right, ArrowLeft: -right, Home: -Infinity, End: Infinity }[key];
}

/** The same for the keys that would scroll the page. `up` is 1 where they move on, and -1 where they move back. */
export function verticalDistance({ key, shiftKey }: KeyboardEvent, up: 1 | -1): number | undefined {
  const step = up * (shiftKey ? LEAP : 1);
  return { ArrowUp: step, ArrowDown: -step, PageUp: up * LEAP, PageDown: -up * LEAP }[key];
}
