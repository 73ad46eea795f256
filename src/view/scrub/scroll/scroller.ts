import { ancestorsOf, windowOf } from '../../../canvas/dom.ts';
import { scrolls } from '../../../canvas/scrollers.ts';

/** What an element scrolls in. */
export interface Scroller {
  /** The target of its scroll events: a pane, or the document for a window. */
  node: Element | Document;
  /** The element that has its size and its scroll position. */
  box: Element;
  /** Whether it has further to go across than down. */
  isHorizontal: boolean;
  /** The frames between the element and the scroller, the innermost first. They have nothing to scroll. */
  frames: Element[];
}

/** The nearest pane that scrolls, or else the window. A frame that shows all of its page moves with the page round it. */
export function findScroller(element: Element, frames: Element[] = []): Scroller {
  const { ownerDocument: document } = element;
  const pane = ancestorsOf(element).find(scrolls);
  const box = pane ?? document.scrollingElement ?? document.documentElement;
  const across = box.scrollWidth - box.clientWidth;
  const down = box.scrollHeight - box.clientHeight;
  const { frameElement } = windowOf(element);
  if (frameElement && across <= 0 && down <= 0) return findScroller(frameElement, [...frames, frameElement]);
  return { node: pane ?? document, box, isHorizontal: across > down, frames };
}

/** The part of the window in which a scroller shows its content, without borders and scroll bars. */
export function scrollportOf({ node, box }: Scroller): DOMRect {
  if (node !== box) return new DOMRect(0, 0, box.clientWidth, box.clientHeight);
  const { x, y } = box.getBoundingClientRect();
  const scale = scaleOf(box);
  const [left, top, width, height] = [box.clientLeft, box.clientTop, box.clientWidth, box.clientHeight];
  return new DOMRect(x + left * scale, y + top * scale, width * scale, height * scale);
}

/** How much larger an element is drawn than it is laid out, as in a dialog that is still opening. */
export function scaleOf(element: Element): number {
  const drawn = element.getBoundingClientRect().width;
  const { offsetWidth } = element as HTMLElement;
  // `offsetWidth` is rounded.
  return Math.abs(drawn - offsetWidth) >= 1 ? drawn / offsetWidth : 1;
}

/** An element's box, in its scroller's window. */
export function boxIn({ frames }: Scroller, element: Element): DOMRect {
  const box = element.getBoundingClientRect();
  for (const frame of frames) {
    const { x, y } = frame.getBoundingClientRect();
    const { paddingLeft, paddingTop } = getComputedStyle(frame);
    box.x += x + frame.clientLeft + parseFloat(paddingLeft);
    box.y += y + frame.clientTop + parseFloat(paddingTop);
  }
  return box;
}

/** What is sticky stands still while the page scrolls, so it is followed by the parent that it sticks in. */
export function stickySectionOf(element: Element, { node }: Scroller): Element | undefined {
  const chain = [element, ...ancestorsOf(element)];
  const paneAt = chain.indexOf(node as Element);
  const inside = paneAt < 0 ? chain : chain.slice(0, paneAt);
  const stickyAt = inside.findIndex((each) => getComputedStyle(each).position === 'sticky');
  return stickyAt < 0 ? undefined : inside.slice(stickyAt + 1).find((each) => each.getClientRects().length > 0);
}
