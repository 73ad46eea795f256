/** Lets a finger scroll the page up and down, and zoom it, but leaves a sideways move to us. */
export const SIDEWAYS_TOUCH = 'pan-y pinch-zoom';

/** Attributes and inline styles that are set on somebody else's element, and can be given back. */
export class BorrowedMarkup {
  readonly #element: HTMLElement;
  readonly #attributes = new Map<string, { theirs: string | null; ours: string }>();
  readonly #styles = new Map<string, string>();
  readonly #hadStyle: boolean;

  constructor(element: HTMLElement) {
    this.#element = element;
    this.#hadStyle = element.hasAttribute('style');
  }

  setAttribute(name: string, ours: string): void {
    const present = this.#element.getAttribute(name);
    if (present === ours) return;
    const known = this.#attributes.get(name);
    this.#attributes.set(name, { theirs: known?.ours === present ? known.theirs : present, ours });
    this.#element.setAttribute(name, ours);
  }

  /** An inline style of the owner's is left alone. */
  setStyle(name: string, ours: string): void {
    const { style } = this.#element;
    const present = style.getPropertyValue(name);
    if (present && present !== this.#styles.get(name)) return;
    style.setProperty(name, ours);
    this.#styles.set(name, style.getPropertyValue(name));
  }

  /** What the owner has changed meanwhile stays as it is. */
  giveBack(): void {
    const element = this.#element;
    for (const [name, { theirs, ours }] of this.#attributes) {
      if (element.getAttribute(name) !== ours) continue;
      if (theirs === null) element.removeAttribute(name);
      else element.setAttribute(name, theirs);
    }
    for (const [name, ours] of this.#styles) {
      if (element.style.getPropertyValue(name) === ours) element.style.removeProperty(name);
    }
    if (!this.#hadStyle && element.getAttribute('style') === '') element.removeAttribute('style');
    this.#attributes.clear();
    this.#styles.clear();
  }
}
