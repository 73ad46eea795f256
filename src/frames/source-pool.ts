import { loadCode } from '../base/load-code.ts';
import type { Size } from '../base/pixel-types.ts';
import { sameKey, type SourceKey } from '../sources/source-key.ts';
import type { Clock } from '../base/clock.ts';
import type { MemoryBudget } from './cache/memory-budget.ts';
import { KnownSizes } from './known-sizes.ts';
import { SharedSource, type OpenSource } from './shared-source.ts';

/** The open sources of a page, and the memory that they may take together. */
export class SourcePool {
  readonly #sources = new Set<SharedSource>();
  readonly #clock: Clock;
  readonly #openSource: OpenSource;
  readonly #sizes = new KnownSizes();
  #budgetBytes = defaultBudget();
  /** Nothing is cached before a source has opened, so this code loads beside the first download. */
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
    this.#budget?.release();
  }

  isOpen(key: SourceKey): boolean {
    return this.#find(key) !== undefined;
  }

  /** The size of a source before it is opened: as the caller gave it, or as its URL last had. */
  knownSize(key: SourceKey): Size | undefined {
    return key.size ?? this.#sizes.of(key);
  }

  /** The source that is open under this key, or else a new one. */
  open(key: SourceKey): SharedSource {
    const existing = this.#find(key);
    if (existing) {
      this.#budget?.lingering.stop(existing);
      return existing;
    }
    const source = new SharedSource(key, {
      clock: this.#clock,
      openSource: this.#openSource,
      loadBudget: () => this.#loadBudget(),
      onOpen: (size) => this.#sizes.remember(key, size),
      onClose: () => this.#sources.delete(source),
    });
    this.#sources.add(source);
    return source;
  }

  /** Keeps a source open for a moment. `bytes` is what its first frame takes. */
  linger(source: SharedSource, firstFrame: number, bytes: number): void {
    this.#budget?.lingering.add(source, firstFrame, bytes);
    // A fast scroll through a long list must not pile frames up.
    this.#budget?.lingering.trimTo(this.#budgetBytes / 2);
  }

  dropLingering(): void {
    this.#budget?.lingering.stopAll();
  }

  #find(key: SourceKey): SharedSource | undefined {
    for (const source of this.#sources) if (sameKey(source.key, key)) return source;
  }

  async #loadBudget(): Promise<MemoryBudget> {
    const { MemoryBudget } = await loadCode(() => import('./cache/memory-budget.ts'));
    this.#budget ??= new MemoryBudget(this.#clock, () => this.#budgetBytes);
    return this.#budget;
  }
}

/** 16 MiB for each gigabyte of the device, from one to four. */
function defaultBudget(): number {
  const gigabytes = (globalThis.navigator as { deviceMemory?: number } | undefined)?.deviceMemory ?? 4;
  return Math.min(Math.max(gigabytes, 1), 4) * 16 * 2 ** 20;
}
