import { useState, type RefObject } from 'react';

interface SwappedElement<Kind> {
  element: RefObject<Kind | null>;
  /** For the element's `ref`. */
  setElement(next: Kind | null): void;
  /** Gives the element the focus if the one that it replaced had it. */
  passFocusOn(): void;
}

/** A ref to an element that another may replace, as an `<img>` does the canvas. */
export function useSwappedElement<Kind extends HTMLElement>(): SwappedElement<Kind> {
  const [swapped] = useState((): SwappedElement<Kind> => {
    const element = { current: null as Kind | null };
    let hadFocus = false;
    return {
      element,
      setElement(next) {
        // React lets go of an element just before it removes it.
        if (!next)
          hadFocus = !!element.current && (element.current.getRootNode() as Document).activeElement === element.current;
        element.current = next;
      },
      passFocusOn() {
        if (hadFocus) element.current?.focus({ preventScroll: true });
        hadFocus = false;
      },
    };
  });
  return swapped;
}
