import { ancestorsOf, windowOf } from '../../canvas/dom.ts';
import { listen } from '../../canvas/input/listen.ts';
import type { PlayerForViews } from '../../player/for-views.ts';

/** The ways in which an element is hovered. A finger cannot hover, so a tap starts it and the next tap ends it. */
export interface Hover {
  pointer?: boolean;
  focus?: boolean;
  tap?: boolean;
}

export interface HoverOptions {
  /** `true` for the view itself, or the selector of an ancestor. */
  area: boolean | string;
  /** Whether the view answers clicks by itself. */
  isControl: boolean;
}

const CONTROLS = 'a[href],button,summary,[role=button],[role=link]';

/** An event is then heard before anything inside can stop it. */
const CAPTURE = { capture: true };

/**
 * Keeps `hover` up to date, and tells the player of it. The focus may be in the area, or on the link or button round it.
 * Returns the function that stops watching.
 */
export function watchHover(player: PlayerForViews, view: HTMLElement, options: HoverOptions, hover: Hover): () => void {
  const area = findArea(view, options.area);
  const control = ancestorsOf(area).find((ancestor) => ancestor.matches(CONTROLS));
  const focusable = control ?? area;
  // An ancestor is the page's own, and may hold many views.
  const takesFocus = focusable === view && !view.hasAttribute('tabindex') && !view.hasAttribute('aria-hidden');
  let isTouched = false;
  /** Only a hovered view listens to the document, so that hundreds of others cost nothing as the pointer moves. */
  let stopAwaitingEnd = isHovered(hover) ? awaitEnd(area, set) : undefined;

  function set(changes: Hover): void {
    const wasHovered = isHovered(hover);
    Object.assign(hover, changes);
    if (isHovered(hover) === wasHovered) return;
    stopAwaitingEnd?.();
    stopAwaitingEnd = wasHovered ? undefined : awaitEnd(area, set);
    player.setHover(hover, !wasHovered);
  }

  function onClick(event: Event): void {
    const path = event.composedPath();
    const inArea = path.slice(0, path.indexOf(area)) as Element[];
    const isOnControl = area !== view && [...inArea, area].some((node) => node.matches?.(CONTROLS));
    const isTaken = !!control || isOnControl || (options.isControl && path.includes(view));
    if (isTouched && !isTaken) set({ tap: !hover.tap });
  }

  // A click gives the focus too, but that must not outlast the pointer.
  const readFocus = (): void => set({ focus: hover.focus || hasKeyboardFocus(focusable) });

  function onFocusOut({ relatedTarget }: FocusEvent): void {
    if (focusable.contains(relatedTarget as Node | null)) return;
    // A view also loses the focus as its element is replaced, and then hands it on.
    queueMicrotask(() => {
      if (view.isConnected) set({ focus: false });
    });
  }

  const removers = [
    listen<PointerEvent>(area, ['pointerenter'], ({ pointerType }) => set({ pointer: pointerType !== 'touch' })),
    listen(area, ['pointerleave'], () => set({ pointer: false })),
    listen<PointerEvent>(area, ['pointerdown'], ({ pointerType }) => (isTouched = pointerType === 'touch'), CAPTURE),
    listen(area, ['click'], onClick),
    listen(focusable, ['focusin'], readFocus),
    listen(focusable, ['focusout'], onFocusOut),
  ];

  if (takesFocus) view.tabIndex = 0;
  // The focus or the pointer may have come before this code did. On a touch screen, `:hover` only marks the last tap.
  readFocus();
  if (area.matches(':hover') && windowOf(area).matchMedia?.('(hover: hover)').matches) set({ pointer: true });
  return () => {
    for (const remove of removers) remove();
    stopAwaitingEnd?.();
    if (takesFocus) view.removeAttribute('tabindex');
  };
}

/** The nearest ancestor that matches, or else the view. */
function findArea(view: Element, selector: HoverOptions['area']): Element {
  if (typeof selector !== 'string') return view;
  if (!isSelector(selector, view))
    throw new RangeError(`playOnHover must be true, false or a CSS selector, not "${selector}".`);
  return [view, ...ancestorsOf(view)].find((element) => element.matches(selector)) ?? view;
}

function isSelector(text: string, element: Element): boolean {
  try {
    element.matches(text);
  } catch {
    return false;
  }
  // CSS would take these for the names of elements.
  return text !== 'true' && text !== 'false';
}

/** Tells of what ends a hover from outside its area. Returns the function that stops listening. */
function awaitEnd(area: Element, set: (changes: Hover) => void): () => void {
  const { ownerDocument: document } = area;
  // From the document, an event's path leaves out a closed shadow tree. `:hover` is second best, as it lags in Firefox.
  const isClosedOff = (area.getRootNode() as ShadowRoot).mode === 'closed';
  const isInArea = (event: Event): boolean =>
    isClosedOff ? area.matches(':hover') : event.composedPath().includes(area);
  const endPointer = (): void => set({ pointer: false });
  const onPress = (event: Event): void => set(isInArea(event) ? { focus: false } : { focus: false, tap: false });

  const removers = [
    // An element that replaces another under a passing pointer is never entered, and so never left.
    listen(document, ['pointerover', 'pointermove'], (event) => isInArea(event) || endPointer(), CAPTURE),
    listen(document.documentElement, ['pointerleave'], endPointer),
    listen(document, ['pointerdown'], onPress, CAPTURE),
  ];
  return () => removers.forEach((remove) => remove());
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
