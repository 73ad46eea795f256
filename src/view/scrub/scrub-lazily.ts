import { loadCode } from '../../base/load-code.ts';
import type { PlayerForViews } from '../../player/for-views.ts';
import { HoverPlay } from '../hover/hover-play.ts';
import type { ScrubOptions } from './options.ts';

/**
 * Scrubs once the code for that has loaded. `onOutcome` then gets a bad option's or a failed load's error, or nothing.
 * Returns the function that stops it.
 */
export function scrubLazily(
  player: PlayerForViews,
  element: HTMLElement,
  options: ScrubOptions | ScrubOptions['by'],
  onOutcome: (error?: Error) => void,
): () => void {
  // The player must not start by itself meanwhile.
  const releaseAutoPlay = new HoverPlay(player).enable();
  let stop: (() => void) | undefined;
  let isStopped = false;
  loadCode(() => import('./start-scrubbing.ts'))
    .then(({ startScrubbing }) => {
      if (isStopped) return;
      stop = startScrubbing(player, element, options);
      onOutcome();
    })
    .catch((error) => isStopped || onOutcome(error));
  return () => {
    isStopped = true;
    stop?.();
    releaseAutoPlay();
  };
}
