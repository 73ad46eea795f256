import type { Picture } from '../../sources/parts/animation.ts';
import { loadImageElement } from '../../sources/parts/image-element.ts';

/** A caller's picture, shown until the first frame is ready. It is not fetched before `load`. */
export class Poster {
  readonly #url: string;
  #picture: Picture | undefined;
  #isRequested = false;

  constructor(url: string) {
    this.#url = url;
  }

  get picture(): Picture | undefined {
    return this.#picture;
  }

  load(referrerPolicy: ReferrerPolicy | undefined, onLoad: () => void): void {
    if (this.#isRequested) return;
    this.#isRequested = true;
    void loadImageElement({ src: this.#url, referrerPolicy }).then((picture) => {
      this.#picture = picture;
      onLoad();
    });
  }
}
