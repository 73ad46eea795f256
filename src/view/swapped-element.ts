/** A view's element, which another may replace, as an `<img>` does the canvas. */
export class SwappedElement<Kind extends HTMLElement> {
  current: Kind | null = null;
  #hadFocus = false;

  /** Call with `null` just before an element is removed, and then with the next. */
  set = (next: Kind | null): void => {
    const last = this.current;
    if (!next) this.#hadFocus = !!last && (last.getRootNode() as Document).activeElement === last;
    this.current = next;
  };

  /** Gives the element the focus if the one that it replaced had it. */
  passFocusOn(): void {
    if (this.#hadFocus) this.current?.focus({ preventScroll: true });
    this.#hadFocus = false;
  }
}
