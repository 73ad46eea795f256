// The ranges of CSS view timelines: https://drafts.csswg.org/scroll-animations-1/#view-timelines-ranges
import type { ScrubOptions } from '../options.ts';
import { boxIn, scrollportOf, type Scroller } from './scroller.ts';

/** Lengths along the way that a scroller scrolls. */
export interface Passage {
  /** How far the target's leading edge has come into view. Negative before it has. */
  entered: number;
  target: number;
  view: number;
}

/** From 0 before the range to 1 after it. */
export function progressOf({ entered, target, view }: Passage, range: ScrubOptions['range']): number {
  const [start, end] = range === 'contain' ? [Math.min(target, view), Math.max(target, view)] : [0, target + view];
  // A scroller stops on a whole pixel, which may be just short of an end.
  if (entered - start < 1) return 0;
  if (end - entered < 1) return 1;
  return (entered - start) / (end - start);
}

/** Undefined while the target is not laid out. */
export function measurePassage(target: Element, scroller: Scroller): Passage | undefined {
  if (target.getClientRects().length === 0) return;
  const box = boxIn(scroller, target);
  const port = scrollportOf(scroller);
  const { documentElement, body } = scroller.box.ownerDocument;
  const isWindow = scroller.node !== scroller.box;
  const style = getComputedStyle(isWindow ? documentElement : scroller.box);

  if (!scroller.isHorizontal) {
    const top = port.top + lengthOf(style.scrollPaddingTop, port.height);
    const bottom = port.bottom - lengthOf(style.scrollPaddingBottom, port.height);
    return { entered: bottom - box.top, target: box.height, view: bottom - top };
  }
  const left = port.left + lengthOf(style.scrollPaddingLeft, port.width);
  const right = port.right - lengthOf(style.scrollPaddingRight, port.width);
  // A window takes its direction from the body.
  const { direction } = isWindow ? getComputedStyle(body) : style;
  return { entered: direction === 'rtl' ? box.right - left : right - box.left, target: box.width, view: right - left };
}

/** A computed `scroll-padding` in pixels. It is `auto`, pixels, a percentage, or a `calc()` that adds the last two. */
function lengthOf(padding: string, whole: number): number {
  const terms = padding.replace(/ /g, '').match(/-?[\d.]+(px|%)/g) ?? [];
  return terms.reduce((sum, term) => sum + parseFloat(term) * (term.endsWith('%') ? whole / 100 : 1), 0);
}
