import { defer, type Deferred } from '../base/defer.ts';

/** The promise that callers of `load`, or of `seek`, are waiting on. */
export class Waiter {
  #deferred: Deferred | undefined;

  get isWaiting(): boolean {
    return !!this.#deferred;
  }

  wait(): Promise<void> {
    this.#deferred ??= defer();
    return this.#deferred.promise;
  }

  settle(error?: Error): void {
    if (error) this.#deferred?.reject(error);
    else this.#deferred?.resolve();
    this.#deferred = undefined;
  }
}
