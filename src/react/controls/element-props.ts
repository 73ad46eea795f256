import type { SyntheticEvent } from 'react';

/** Our class, and the caller's if there is one. */
export const classes = (ours: string, theirs: string | undefined): string => (theirs ? `${ours} ${theirs}` : ours);

/** The value of an attribute that is either there or not. */
export const flag = (present: boolean): '' | undefined => (present ? '' : undefined);

/** Calls the caller's handler, then ours unless theirs called `preventDefault`. */
export function chain<Event extends SyntheticEvent>(
  theirs: ((event: Event) => void) | undefined,
  ours: (event: Event) => void,
): (event: Event) => void {
  return (event) => {
    theirs?.(event);
    if (!event.defaultPrevented) ours(event);
  };
}

export const isRightToLeft = (element: Element): boolean => getComputedStyle(element).direction === 'rtl';
