import { sameValue } from '../base/same-value.ts';

/**
 * A control with state of its own, beside its player's. A renderer subscribes to both, and gives both to the control's
 * `describe` function. Making one has no effect on the page: what must be undone starts with its `connect`, if it has one.
 */
export abstract class Control<State extends object> {
  readonly #listeners = new Set<() => void>();
  #state: State;

  constructor(state: State) {
    this.#state = state;
  }

  readonly getState = (): State => this.#state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  protected setState(changes: Partial<State>): void {
    const next = { ...this.#state, ...changes };
    if (sameValue(next, this.#state)) return;
    this.#state = next;
    for (const listener of this.#listeners) listener();
  }
}
