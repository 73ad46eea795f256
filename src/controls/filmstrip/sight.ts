// A strip is a scrolling element with one child, the film, which equally wide items fill.
import { sameValue } from '../../base/same-value.ts';
import { windowOf } from '../../canvas/dom.ts';
import type { Player, PlayerState } from '../../player/types.ts';
import { isRightToLeft } from '../../canvas/input/direction.ts';
import { listen } from '../../canvas/input/listen.ts';

/** The first item in sight, and the one after the last. Either may lie beyond the last item. */
export interface Sight {
  start: number;
  end: number;
}

export const NOTHING_IN_SIGHT: Sight = { start: 0, end: 0 };

export function itemCount({ status, segmentFrames }: PlayerState): number {
  return status === 'ready' ? segmentFrames.length : 0;
}

/** Tells which items are in sight, whenever that changes. Returns the function that stops. */
export function watchSight(strip: HTMLElement, player: Player, onChange: (sight: Sight) => void): () => void {
  const { ResizeObserver } = windowOf(strip);
  // Test environments without layout have none.
  if (!ResizeObserver) return () => {};

  let last: Sight | undefined;
  const update = (): void => {
    const sight = sightOf(strip, player);
    if (sameValue(sight, last)) return;
    last = sight;
    onChange(sight);
  };
  const observer = new ResizeObserver(update);
  observer.observe(strip);
  observer.observe(filmOf(strip));
  const stopListening = listen(strip, ['scroll'], update, { passive: true });
  return () => {
    observer.disconnect();
    stopListening();
  };
}

/** Scrolls the strip, and never the page, just far enough to show an item whole. */
export function reveal(strip: HTMLElement, player: Player, position: number): void {
  const { itemWidth, scrolled, room } = measure(strip, player);
  const showingItsStart = position * itemWidth;
  const showingItsEnd = (position + 1) * itemWidth - room;
  const wanted = Math.min(showingItsStart, Math.max(scrolled, showingItsEnd));
  if (wanted !== scrolled) strip.scrollLeft = isRightToLeft(strip) ? -wanted : wanted;
}

function sightOf(strip: HTMLElement, player: Player): Sight {
  const { itemWidth, scrolled, room } = measure(strip, player);
  if (itemWidth === 0) return NOTHING_IN_SIGHT;
  // One more on each side covers the strip's padding.
  return {
    start: Math.max(0, Math.floor(scrolled / itemWidth) - 1),
    end: Math.ceil((scrolled + room) / itemWidth) + 1,
  };
}

const filmOf = (strip: HTMLElement): Element => strip.firstElementChild!;

function measure(strip: HTMLElement, player: Player): { itemWidth: number; scrolled: number; room: number } {
  const count = itemCount(player.getState());
  const { paddingLeft, paddingRight } = getComputedStyle(strip);
  return {
    itemWidth: count > 0 ? filmOf(strip).clientWidth / count : 0,
    // Right to left, scrolling counts down from 0.
    scrolled: Math.abs(strip.scrollLeft),
    room: strip.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight),
  };
}
