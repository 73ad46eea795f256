import type { Size } from '../base/pixel-types.ts';
import type { SourceKey } from '../sources/source-key.ts';
import type { SharedSource } from './shared-source.ts';
import type { SourceUser } from './source-user.ts';
import type { SourcePool } from './source-pool.ts';

/** One user's hold on a shared source, which it may take and give up many times. */
export class SourceLink {
  readonly key: SourceKey | undefined;
  /** Set while it is open. */
  source: SharedSource | undefined;
  readonly #pool: SourcePool;
  readonly #user: SourceUser;

  constructor(key: SourceKey | undefined, pool: SourcePool, user: SourceUser) {
    this.key = key;
    this.#pool = pool;
    this.#user = user;
  }

  /** The source's size, which may be known before it is opened. */
  get size(): Size | undefined {
    return this.source?.info ?? (this.key && this.#pool.knownSize(this.key));
  }

  /** Whether opening it would cost no download. */
  get isAtHand(): boolean {
    return !!this.key && this.#pool.isOpen(this.key);
  }

  open(): void {
    if (!this.key || this.source) return;
    this.source = this.#pool.open(this.key);
    this.source.join(this.#user);
  }

  /** Lets the source outlast `close` by a moment, with this frame cached, in case the same view is made again. */
  linger(frame: number, bytes: number): void {
    if (this.source) this.#pool.linger(this.source, frame, bytes);
  }

  close(): void {
    this.source?.leave(this.#user);
    this.source = undefined;
  }
}
