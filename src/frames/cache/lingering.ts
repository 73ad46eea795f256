import { isFrameSource } from '../../base/frame-source.ts';
import type { SourceKey } from '../../sources/source-key.ts';
import type { Clock } from '../../base/clock.ts';
import type { FrameDemand } from '../../sources/animation/frame-demand.ts';
import type { SourceUser, UsedSource } from '../source-user.ts';

/** How many milliseconds a source stays open for a view that may come back. */
const LINGER_TIME = 1500;

/** The sources that stay open for a moment, for views that come back. */
export class Lingering {
  /** The oldest first. */
  readonly #kept = new Map<UsedSource, { bytes: number; letGo(): void }>();
  readonly #clock: Clock;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Keeps a source open, with nothing cached but the frame that a new view would start on. */
  add(source: UsedSource, firstFrame: number, bytes: number): void {
    if (!mayLinger(source.key)) return;
    this.stop(source);
    const user: SourceUser = {
      // Beside a player, asking for the first frame would only make the decoder lose its place.
      demand: () => (source.users.length === 1 ? demandForOne(firstFrame) : undefined),
      awaits: () => false,
      onProgress() {},
      onChange() {},
    };
    source.join(user);
    const cancelTimer = this.#clock.after(LINGER_TIME, () => this.stop(source));
    const letGo = (): void => {
      cancelTimer();
      source.leave(user);
    };
    this.#kept.set(source, { bytes, letGo });
  }

  stop(source: UsedSource): void {
    this.#kept.get(source)?.letGo();
    this.#kept.delete(source);
  }

  stopAll(): void {
    for (const source of this.#kept.keys()) this.stop(source);
  }

  /** Keeps the newest that fit into some bytes. */
  trimTo(room: number): void {
    for (const [source, { bytes }] of [...this.#kept].reverse()) {
      room -= bytes;
      if (room < 0) this.stop(source);
    }
  }
}

function mayLinger({ source, fetchOptions }: SourceKey): boolean {
  // A caller's own frames may have gone with its component.
  const isCallersOwn = isFrameSource(source);
  const asksServerEachTime = ['no-cache', 'no-store', 'reload'].includes(fetchOptions?.cache ?? 'default');
  return !isCallersOwn && !asksServerEachTime;
}

function demandForOne(frame: number): FrameDemand {
  return {
    shown: undefined,
    awaited: [frame],
    upcoming: () => [],
    frames: [],
    activity: 'offscreen',
    backward: false,
    seeks: 'never',
    zoom: undefined,
    bufferAll: false,
    maxBytes: Infinity,
  };
}
