import type { PlayerForScrubbing } from '../../../player/for-scrubbing.ts';
import { countOf, watchFrames } from '../frames-in-play.ts';
import { Glide } from '../glide.ts';
import type { ScrubOptions } from '../options.ts';
import { ProgressWatcher } from './watch-progress.ts';

/** Shows the first frame at the start of the range, the last at its end, and the nearest in between. */
export function followScroll(player: PlayerForScrubbing, element: HTMLElement, options: ScrubOptions): (() => void)[] {
  const glide = new Glide(element, show);
  let progress: number | undefined;
  let position: number | undefined;

  function show(share: number): void {
    const count = countOf(player);
    const nearest = Math.round(share * (count - 1));
    // Play goes on through a load or a change of layout. Only scrolling ends it.
    if (player.getState().playing || count === 0 || nearest === position) return;
    position = nearest;
    player.seekPosition(position);
  }

  function showAgain(): void {
    position = undefined;
    if (progress !== undefined) show(glide.value);
  }

  const watcher = new ProgressWatcher(element, options, (next, isScrolled) => {
    if (next === progress) return;
    const isFirst = progress === undefined;
    progress = next;
    if (isScrolled && player.getState().playing) {
      player.interrupt();
      position = undefined;
    }
    glide.moveTo(next, isFirst ? 0 : options.smoothing);
  });
  watcher.measure()();
  return [() => watcher.stop(), watchFrames(player, showAgain), () => glide.rest()];
}
