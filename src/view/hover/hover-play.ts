import type { PlayerForViews } from '../../player/for-views.ts';
import { watchHover, type Hover } from './watch-hover.ts';

/** Plays while a view is under the mouse, has the keyboard's focus, or has been tapped. */
export class HoverPlay {
  readonly #player: PlayerForViews;
  /** Outlives the element, which a fallback replaces while it is hovered. */
  #hover: Hover = {};

  constructor(player: PlayerForViews) {
    this.#player = player;
  }

  /** Keeps the player from starting by itself. Returns the function that ends this, and any hover with it. */
  enable(): () => void {
    this.#player.setHover(this, false);
    return () => {
      this.#hover = {};
      this.#player.setHover(this, undefined);
    };
  }

  /** `isControl` says that the element answers clicks by itself. Returns the function that stops watching. */
  watch(element: HTMLElement, isControl: boolean): () => void {
    return watchHover(element, this.#hover, isControl, (isHovered) => this.#player.setHover(this, isHovered));
  }
}
