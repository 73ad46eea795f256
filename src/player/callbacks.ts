import type { PlayerOptions } from './player-types.ts';

export type CallbackName = Extract<keyof PlayerOptions, `on${string}`>;

export type Emit = <Name extends CallbackName>(
  name: Name,
  ...args: Parameters<NonNullable<PlayerOptions[Name]>>
) => void;

/** A caller's functions run last and in order, so that each may call the player, and none can stop another. */
export class CallQueue {
  readonly #calls: (() => void)[] = [];
  #isRunning = false;

  add(call: () => void): void {
    this.#calls.push(call);
  }

  run(): void {
    if (this.#isRunning) return;
    this.#isRunning = true;
    for (const call of this.#calls) {
      try {
        call();
      } catch (error) {
        // eslint-disable-next-line no-console -- where there is no reportError, an error must still be seen
        (globalThis.reportError ?? console.error)(error);
      }
    }
    this.#calls.length = 0;
    this.#isRunning = false;
  }
}
