import { scrubbingInterface } from '../../player/for-scrubbing.ts';
import type { PlayerForViews } from '../../player/for-views.ts';
import { followDrag } from './drag/follow-drag.ts';
import { followHover } from './follow-hover.ts';
import { isElement, readOptions, type ScrubOptions } from './options.ts';
import { followScroll } from './scroll/follow-scroll.ts';

/** Each returns the functions that undo what it did. */
const DRIVERS = { scroll: followScroll, drag: followDrag, hover: followHover };

/** `scrub`, for a view's player. Returns the function that stops it. */
export function startScrubbing(
  forViews: PlayerForViews,
  element: HTMLElement,
  given: ScrubOptions | ScrubOptions['by'],
): () => void {
  if (!isElement(element)) throw new TypeError('scrub takes an element, after the player.');
  const options = readOptions(given);
  const player = scrubbingInterface(forViews);
  const releaseAutoPlay = player.holdAutoPlay();
  const undoers = [...DRIVERS[options.by](player, element, options), releaseAutoPlay];
  return () => {
    for (const undo of undoers.splice(0)) undo();
  };
}
