import type { SourcePool } from '../../frames/source-pool.ts';
import type { SourceKey } from '../../sources/source-key.ts';
import { Track, type TrackOwner } from './track.ts';

/** A player's tracks: that of its source, and that of the last one, whose picture stays until the next is ready. */
export class Deck {
  track: Track;
  outgoing: Track | undefined;
  readonly #owner: TrackOwner;
  readonly #pool: SourcePool;

  constructor(owner: TrackOwner, pool: SourcePool) {
    this.#owner = owner;
    this.#pool = pool;
    this.track = new Track(undefined, owner, pool);
  }

  switchTo(key: SourceKey | undefined, now: number): void {
    const last = this.track;
    if (last.picture) {
      this.dropOutgoing(now);
      this.outgoing = last;
      last.freeze();
    } else {
      last.close(now);
    }
    this.track = new Track(key, this.#owner, this.#pool);
    // A seek may come before the first source, as while an element's <img> loads.
    if (!last.link.key) this.track.transport.pendingSeek = last.transport.pendingSeek;
  }

  dropOutgoing(now: number): void {
    this.outgoing?.close(now);
    this.outgoing = undefined;
  }
}
