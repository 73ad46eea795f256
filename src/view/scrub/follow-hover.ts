import { clamp } from '../../base/clamp.ts';
import { listen } from '../../canvas/input/listen.ts';
import { swipeDirection, type Point } from '../../canvas/input/swipe.ts';
import type { PlayerForScrubbing } from '../../player/for-scrubbing.ts';
import { BorrowedMarkup, SIDEWAYS_TOUCH } from './borrowed-markup.ts';
import { countOf, watchFrames } from './frames-in-play.ts';
import { Glide } from './glide.ts';
import type { ScrubOptions } from './options.ts';
import { findScroller } from './scroll/scroller.ts';

/** A pointer's stay on the element. */
interface Visit {
  /** Where the player was. Unknown until it has frames. */
  before?: number;
  position?: number;
  resume?: () => void;
}

/** Gives each frame an equal strip of the element, and shows the one under the pointer. */
export function followHover(
  player: PlayerForScrubbing,
  element: HTMLElement,
  { smoothing }: ScrubOptions,
): (() => void)[] {
  const glide = new Glide(element, show);
  const markup = new BorrowedMarkup(element);
  let visit: Visit | undefined;
  /** Where a finger came down. Until it moves sideways, it may be tapping a link or scrolling the page. */
  let touchedAt: Point | undefined;

  function show(share: number): void {
    const count = countOf(player);
    if (!visit || count === 0) return;
    const position = clamp(Math.floor(share * count), 0, count - 1);
    if (position === visit.position) return;
    const current = visit;
    current.position = position;
    current.resume = player.interrupt() ?? current.resume;
    current.before ??= player.position;
    player.seekPosition(position);
  }

  function move(event: PointerEvent): void {
    const isSliding = !!touchedAt && swipeDirection(touchedAt, event) === 'sideways';
    if (event.pointerType === 'touch' && !visit && !isSliding) return;
    const { left, width } = element.getBoundingClientRect();
    const share = (event.clientX - left) / (width || 1);
    if (visit) return glide.moveTo(share, smoothing);
    visit = {};
    player.wake();
    glide.moveTo(share);
  }

  function leave(): void {
    const { before, resume } = visit ?? {};
    const count = countOf(player);
    visit = touchedAt = undefined;
    glide.rest();
    if (before !== undefined && count > 0) player.seekPosition(Math.min(before, count - 1));
    resume?.();
  }

  function showAgain(): void {
    if (visit) visit.position = undefined;
    show(glide.value);
  }

  // In a row of previews that scrolls sideways, a finger must still move the row.
  if (!findScroller(element).isHorizontal) markup.setStyle('touch-action', SIDEWAYS_TOUCH);
  return [
    listen(element, ['pointerenter', 'pointermove'], move),
    listen(element, ['pointerdown'], (event: PointerEvent) => (touchedAt = event)),
    listen(element, ['pointerleave', 'pointercancel'], leave),
    watchFrames(player, showAgain),
    leave,
    () => markup.giveBack(),
  ];
}
