import { loadCode } from '../../base/load-code.ts';
import type { Size } from '../../base/pixel-types.ts';
import { sameKey, type SourceKey } from '../../sources/source-key.ts';
import type { Clock } from '../clock.ts';
import { demandForOne } from './frame-demand.ts';
import type { MemoryBudget } from './memory-budget.ts';
import { SharedSource, type OpenSource, type SourceUser } from './shared-source.ts';

/** How many milliseconds a source stays open for a view that may come back. */
const LINGER_TIME = 1500;
/** For how many URLs the size is remembered. */
const KNOWN_SIZES = 2000;

/** The open sources of a page, and the memory that they may take together. */
export class SourcePool {
  readonly #sources = new Set<SharedSource>();
  /** The sources that are kept for a view that may come back, with the bytes of their one frame, the oldest first. */
  readonly #lingering = new Map<SharedSource, { bytes: number; stop(): void }>();
  /** The oldest first. */
  readonly #sizes = new Map<unknown, Size>();
  readonly #clock: Clock;
  readonly #openSource: OpenSource;
  #budgetBytes = defaultBudget();
  /** Its code loads beside that of the first source. */
  #budget: MemoryBudget | undefined;

  constructor(clock: Clock, openSource: OpenSource) {
    this.#clock = clock;
    this.#openSource = openSource;
  }

  get usedBytes(): number {
    return this.#budget?.used ?? 0;
  }

  get budgetBytes(): number {
    return this.#budgetBytes;
  }

  setBudget(bytes = defaultBudget()): void {
    this.#budgetBytes = bytes;
    this.#budget?.share();
  }

  releaseMemory(): void {
    this.dropLingering();
    this.#budget?.release();
  }

  isOpen(key: SourceKey): boolean {
    return this.#find(key) !== undefined;
  }

  /** The size of a source before it is opened: as the caller gave it, or as its URL last had. */
  knownSize(key: SourceKey): Size | undefined {
    return key.size ?? this.#sizes.get(key.source);
  }

  /** The source that is open under this key, or else a new one. */
  open(key: SourceKey): SharedSource {
    const existing = this.#find(key);
    if (existing) {
      this.#lingering.get(existing)?.stop();
      return existing;
    }
    const source = new SharedSource(key, {
      clock: this.#clock,
      openSource: this.#openSource,
      loadBudget: () => this.#loadBudget(),
      onOpen: (size) => this.#rememberSize(key, size),
      onClose: () => this.#sources.delete(source),
    });
    this.#sources.add(source);
    return source;
  }

  /** Keeps a source open for a moment, with nothing cached but the frame that a new view would start on. */
  linger(source: SharedSource, firstFrame: number, bytes: number): void {
    // A caller's own frames may have gone with its component.
    if ('frame' in Object(source.key.source)) return;
    this.#lingering.get(source)?.stop();
    const placeKeeper: SourceUser = {
      // Beside a player, asking for the first frame would only make the decoder lose its place.
      demand: () => (source.users.length === 1 ? demandForOne(firstFrame) : undefined),
      awaits: () => false,
      onProgress() {},
      onChange() {},
    };
    source.join(placeKeeper);
    const stop = (): void => {
      this.#lingering.delete(source);
      cancelTimer();
      source.leave(placeKeeper);
    };
    const cancelTimer = this.#clock.after(LINGER_TIME, stop);
    this.#lingering.set(source, { bytes, stop });

    // A fast scroll through a long list must not pile frames up.
    let room = this.#budgetBytes / 2;
    for (const kept of [...this.#lingering.values()].reverse()) {
      room -= kept.bytes;
      if (room < 0) kept.stop();
    }
  }

  dropLingering(): void {
    this.#lingering.forEach(({ stop }) => stop());
  }

  #find(key: SourceKey): SharedSource | undefined {
    return [...this.#sources].find((source) => sameKey(source.key, key));
  }

  #rememberSize({ source }: SourceKey, { width, height }: Size): void {
    // A data URL would keep its whole file alive.
    if (typeof source !== 'string' || source.startsWith('data:')) return;
    this.#sizes.delete(source);
    this.#sizes.set(source, { width, height });
    if (this.#sizes.size > KNOWN_SIZES) this.#sizes.delete(this.#sizes.keys().next().value);
  }

  async #loadBudget(): Promise<MemoryBudget> {
    if (this.#budget) return this.#budget;
    const { MemoryBudget } = await loadCode(() => import('./memory-budget.ts'));
    return (this.#budget ??= new MemoryBudget(this.#clock, () => this.#budgetBytes));
  }
}

/** 16 MiB for each gigabyte of the device, from one to four. */
function defaultBudget(): number {
  const gigabytes = (globalThis.navigator as { deviceMemory?: number } | undefined)?.deviceMemory ?? 4;
  return Math.min(Math.max(gigabytes, 1), 4) * 16 * 2 ** 20;
}
