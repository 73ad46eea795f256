import { type RefObject, useEffect, useState } from 'react';
import { windowOf } from '../../canvas/dom.ts';
import { isRightToLeft } from './element-props.ts';

// A strip is a scrolling element with one child, which `count` equally wide items fill.

function measure(strip: HTMLElement, count: number): { pitch: number; scrolled: number; room: number } {
  const { paddingLeft, paddingRight } = getComputedStyle(strip);
  return {
    pitch: (strip.firstElementChild?.clientWidth ?? 0) / count,
    // Right to left, scrolling counts down from 0.
    scrolled: Math.abs(strip.scrollLeft),
    room: strip.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight),
  };
}

/** The first item in sight, and the one after the last. One more on each side covers the strip's padding. */
export function useItemsInSight(ref: RefObject<HTMLElement | null>, count: number): [start: number, end: number] {
  const [start, setStart] = useState(0);
  const [end, setEnd] = useState(0);

  useEffect(() => {
    const strip = ref.current;
    // Test environments without layout have no ResizeObserver.
    if (!strip?.firstElementChild || typeof ResizeObserver === 'undefined') return;
    const update = (): void => {
      const { pitch, scrolled, room } = measure(strip, count);
      setStart(pitch > 0 ? Math.max(0, Math.floor(scrolled / pitch) - 1) : 0);
      setEnd(pitch > 0 ? Math.ceil((scrolled + room) / pitch) + 1 : 0);
    };
    const observer = new (windowOf(strip).ResizeObserver)(update);
    observer.observe(strip);
    observer.observe(strip.firstElementChild);
    strip.addEventListener('scroll', update, { passive: true });
    return () => {
      observer.disconnect();
      strip.removeEventListener('scroll', update);
    };
  }, [ref, count]);

  return [Math.min(start, count), Math.min(end, count)];
}

/** Scrolls the strip, and never the page, just far enough to show an item whole. */
export function reveal(strip: HTMLElement, count: number, index: number): void {
  const { pitch, scrolled, room } = measure(strip, count);
  const wanted = Math.min(index * pitch, Math.max(scrolled, (index + 1) * pitch - room));
  if (wanted !== scrolled) strip.scrollLeft = isRightToLeft(strip) ? -wanted : wanted;
}
