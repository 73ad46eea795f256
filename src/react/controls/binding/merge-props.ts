import type { HTMLAttributes, SyntheticEvent } from 'react';
import type { Attributes } from '../../../controls/dom/attributes.ts';

type Handler = (event: SyntheticEvent) => void;

/** The props for a control's element. The caller's win, except that classes, styles and handlers are joined. */
export function mergeProps<Props extends HTMLAttributes<HTMLElement>>(
  attributes: Attributes,
  handlers: Record<string, ((event: never) => void) | undefined>,
  theirs: Props,
): Props {
  const joined = Object.entries(handlers).map(([name, ours]) => {
    return [name, chain(theirs[name as keyof Props] as Handler | undefined, ours as Handler | undefined)];
  });
  return {
    ...attributes,
    ...theirs,
    ...Object.fromEntries(joined),
    className: [attributes.className, theirs.className].filter(Boolean).join(' '),
    style: { ...attributes.style, ...theirs.style },
  };
}

/** Calls the caller's handler, then ours unless theirs called `preventDefault`. */
function chain(theirs: Handler | undefined, ours: Handler | undefined): Handler {
  return (event) => {
    theirs?.(event);
    if (!event.defaultPrevented) ours?.(event);
  };
}
