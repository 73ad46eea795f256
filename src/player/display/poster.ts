import type { ImageAttributes, Picture } from '../../sources/parts/animation.ts';
import { loadImageElement } from '../../sources/parts/image-element.ts';

/** How many milliseconds after it has loaded a poster has surely been on screen. */
const PAINT_TIME = 100;

/** A caller's picture, shown until the first frame is ready. It is fetched at once. */
export class Poster {
  #picture: Picture | undefined;

  constructor(attributes: ImageAttributes, onLoad: () => void, onSeen?: () => void) {
    void loadImageElement(attributes).then((picture) => {
      this.#picture = picture;
      onLoad();
      if (picture && onSeen) setTimeout(onSeen, PAINT_TIME);
    });
  }

  get picture(): Picture | undefined {
    return this.#picture;
  }
}
