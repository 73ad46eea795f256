import type { PlayerForViews } from '../player/for-views.ts';
import type { Hover } from '../view/hover/watch-hover.ts';
import { holdAutoPlay, hoverLazily, scrubLazily } from '../view/inputs.ts';
import type { OnOutcome } from '../view/start-lazily.ts';
import type { Asked } from './attributes.ts';
import { Effect, stopAll } from './effect.ts';

/** An element's `play-on-hover` and `scrub`. */
export class PointerInputs {
  readonly #player: PlayerForViews;
  readonly #onError: (error: Error) => void;
  readonly #hover = new Effect();
  readonly #scrub = new Effect();

  constructor(player: PlayerForViews, onError: (error: Error) => void) {
    this.#player = player;
    this.#onError = onError;
  }

  follow(host: HTMLElement, image: HTMLImageElement | null, { playOnHover: area, scrub, controls }: Asked): void {
    const player = this.#player;
    const isControl = controls !== 'none';
    this.#hover.follow([image, area, isControl], () => {
      if (!image || !area) return;
      // The controls count too, or reaching for one would stop the picture.
      const view = isControl ? host : image;
      return this.#start((onOutcome, hover) => hoverLazily(onOutcome, player, view, { area, isControl }, hover));
    });
    this.#scrub.follow([image, scrub], () => {
      if (!image || !scrub) return;
      return this.#start((onOutcome) => scrubLazily(onOutcome, player, image, scrub));
    });
  }

  stop(): void {
    this.#hover.stop();
    this.#scrub.stop();
  }

  /** Nothing plays by itself under an input, even one whose code fails to load. The button still works. */
  #start(input: (onOutcome: OnOutcome, hover: Hover) => () => void): () => void {
    const hover = {};
    const onOutcome: OnOutcome = (error) => error && this.#onError(error);
    return stopAll(holdAutoPlay(this.#player, hover), input(onOutcome, hover));
  }
}
