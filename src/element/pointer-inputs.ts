import type { PlayerForViews } from '../player/for-views.ts';
import { holdAutoPlay, hoverLazily, scrubLazily } from '../view/inputs.ts';
import type { Asked } from './attributes.ts';
import { Effect, stopAll } from './effect.ts';

/** An element's `play-on-hover` and `scrub`. */
export class PointerInputs {
  readonly #player: PlayerForViews;
  readonly #onOutcome: () => void;
  readonly #hover = new Effect();
  readonly #scrub = new Effect();
  #hoverError: Error | undefined;
  #scrubError: Error | undefined;

  /** `onOutcome` is called once an input has started, or has failed to. */
  constructor(player: PlayerForViews, onOutcome: () => void) {
    this.#player = player;
    this.#onOutcome = onOutcome;
  }

  get error(): Error | undefined {
    return this.#hoverError ?? this.#scrubError;
  }

  follow(host: HTMLElement, image: HTMLImageElement | null, { playOnHover: area, scrub, controls }: Asked): void {
    const player = this.#player;
    const isControl = controls !== 'none';
    this.#hover.follow([image, area, isControl], () => {
      this.#hoverError = undefined;
      if (!image || !area) return;
      const hover = {};
      const onOutcome = (error?: Error): void => {
        this.#hoverError = error;
        this.#onOutcome();
      };
      // The controls count too, or reaching for one would stop the picture.
      const view = isControl ? host : image;
      return stopAll(holdAutoPlay(player, hover), hoverLazily(onOutcome, player, view, { area, isControl }, hover));
    });
    this.#scrub.follow([image, scrub], () => {
      this.#scrubError = undefined;
      if (!image || scrub === undefined) return;
      const onOutcome = (error?: Error): void => {
        this.#scrubError = error;
        this.#onOutcome();
      };
      return stopAll(holdAutoPlay(player), scrubLazily(onOutcome, player, image, scrub));
    });
  }

  stop(): void {
    this.#hover.stop();
    this.#scrub.stop();
  }
}
