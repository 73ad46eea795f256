import { forViews } from '../../player/known-players.ts';
import type { Player } from '../../player/types.ts';
import type { ScrubOptions } from './options.ts';
import { startScrubbing } from './start-scrubbing.ts';

/**
 * Lets a scroll, a drag or a hover move a player through the frames of its segment. Returns the function that stops
 * this, and leaves the element as it was.
 *
 * Until then, the player starts by itself only if its `autoPlay` option is true. Scrubbing pauses a player that plays.
 * After a hover it plays on.
 */
export function scrub(player: Player, element: HTMLElement, options: ScrubOptions | ScrubOptions['by']): () => void {
  return startScrubbing(forViews(player), element, options);
}
