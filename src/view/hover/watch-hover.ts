import { ancestorsOf, windowOf } from '../../canvas/dom.ts';

/** The ways in which an element is hovered. A finger cannot hover, so a tap starts it and the next tap ends it. */
export interface Hover {
  pointer?: boolean;
  focus?: boolean;
  tap?: boolean;
}

const CONTROLS = 'a[href],button,summary,[role=button],[role=link]';

/** Keeps `hover` up to date. The focus may be in the element, or on the link or button round it. */
export function watchHover(
  element: HTMLElement,
  hover: Hover,
  isControl: boolean,
  onChange: (isHovered: boolean) => void,
): () => void {
  const { ownerDocument: document } = element;
  const control = ancestorsOf(element).find((ancestor) => ancestor.matches(CONTROLS));
  const focusable = control ?? element;
  const takesFocus = !control && !element.hasAttribute('tabindex') && !element.hasAttribute('aria-hidden');
  const removers: (() => void)[] = [];
  let isTouched = false;

  function set(changes: Hover): void {
    const wasHovered = isHovered(hover);
    Object.assign(hover, changes);
    if (isHovered(hover) !== wasHovered) onChange(!wasHovered);
  }

  function listen<Type extends keyof HTMLElementEventMap>(
    target: EventTarget,
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void {
    // On the document, an event is heard before anything can stop it.
    const args = [type, listener as EventListener, target === document] as const;
    target.addEventListener(...args);
    removers.push(() => target.removeEventListener(...args));
  }

  // From the document, an event's path leaves out a closed shadow tree. `:hover` is second best, as it lags in Firefox.
  const isClosedOff = (element.getRootNode() as ShadowRoot).mode === 'closed';
  const isOnElement = (event: Event): boolean =>
    isClosedOff ? element.matches(':hover') : event.composedPath().includes(element);

  listen(element, 'pointerenter', ({ pointerType }) => set({ pointer: pointerType !== 'touch' }));
  listen(element, 'pointerleave', () => set({ pointer: false }));
  // An element that replaces another under a passing pointer is never entered, and so never left.
  for (const type of ['pointerover', 'pointermove'] as const) {
    listen(document, type, (event) => {
      if (hover.pointer && !isOnElement(event)) set({ pointer: false });
    });
  }
  listen(document.documentElement, 'pointerleave', () => set({ pointer: false }));

  listen(document, 'pointerdown', (event) => {
    isTouched = event.pointerType === 'touch';
    set({ focus: false, tap: hover.tap && isOnElement(event) });
  });
  listen(element, 'click', () => {
    if (isTouched && !control && !isControl) set({ tap: !hover.tap });
  });

  // A click gives the focus too, but that must not outlast the pointer.
  const readFocus = (): void => set({ focus: hover.focus || hasKeyboardFocus(focusable) });
  listen(focusable, 'focusin', readFocus);
  listen(focusable, 'focusout', (event) => {
    if (focusable.contains(event.relatedTarget as Node | null)) return;
    // An element also loses the focus as it is replaced, and then hands it on.
    queueMicrotask(() => {
      if (element.isConnected) set({ focus: false });
    });
  });

  if (takesFocus) element.tabIndex = 0;
  readFocus();
  // The pointer may have come before this code did. On a touch screen, `:hover` only marks the last tap.
  if (element.matches(':hover') && windowOf(element).matchMedia?.('(hover: hover)').matches) set({ pointer: true });
  return () => {
    for (const remove of removers) remove();
    if (takesFocus) element.removeAttribute('tabindex');
  };
}

function isHovered({ pointer, focus, tap }: Hover): boolean {
  return !!(pointer || focus || tap);
}

function hasKeyboardFocus(element: Element): boolean {
  const { activeElement } = element.getRootNode() as Document;
  if (!activeElement || !element.contains(activeElement)) return false;
  try {
    return activeElement.matches(':focus-visible');
  } catch {
    // A browser that lacks the selector cannot tell.
    return true;
  }
}
