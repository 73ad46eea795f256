/**
 * Moves an `<img>`'s picture out of its box, and leaves all else: its layout, border and background, and the file that
 * is copied, dragged and saved. A browser neither decodes nor animates what it does not paint.
 *
 * An animation does that without touching the page's markup, and starts none of the page's transitions. The variable is
 * set only on screens, so print shows the picture.
 */
export class HiddenPicture {
  readonly #image: HTMLImageElement;
  #animation: Animation | undefined;
  #position = '';

  constructor(image: HTMLImageElement) {
    this.#image = image;
  }

  /** The `object-position` that the page gives the image, as it was when the picture was hidden. */
  get position(): string {
    return this.#position;
  }

  setHidden(isHidden: boolean): void {
    if (isHidden === !!this.#animation) return;
    this.#animation?.cancel();
    this.#animation = undefined;
    if (!isHidden) return;
    this.#position = getComputedStyle(this.#image).objectPosition;
    const objectPosition = `var(--_away, ${this.#position})`;
    this.#animation = this.#image.animate({ objectPosition: [objectPosition, objectPosition] }, { fill: 'forwards' });
  }

  /** Looks for another `position`. */
  reread(): void {
    if (!this.#animation) return;
    this.setHidden(false);
    this.setHidden(true);
  }
}
