// The two ways in which a user moves a view: hovering and scrubbing. The code for each loads when it is first used.
import type { PlayerForViews } from '../player/for-views.ts';
import type { Hover } from './hover/watch-hover.ts';
import { startLazily } from './start-lazily.ts';

export const hoverLazily = /* @__PURE__ */ startLazily(async () => (await import('./hover/watch-hover.ts')).watchHover);

export const scrubLazily = /* @__PURE__ */ startLazily(
  async () => (await import('./scrub/start-scrubbing.ts')).startScrubbing,
);

/**
 * Keeps a player from starting by itself, which an input needs before its code has come. Returns the function that ends
 * this, and the `hover` with it. That outlives the view's element, which a fallback replaces while it is hovered.
 */
export function holdAutoPlay(player: PlayerForViews, hover: Hover = {}): () => void {
  player.setHover(hover, false);
  return () => player.setHover(hover, undefined);
}
