import { loadCode } from '../../base/load-code.ts';
import { sameValue } from '../../base/same-value.ts';
import type { SourceKey } from '../../sources/source-key.ts';
import type { Clock } from '../clock.ts';
import type { MemoryBudget } from './memory-budget.ts';
import { SharedSource, type OpenSource } from './shared-source.ts';

/** The open sources of a page, and the memory that they may take together. */
export class SourcePool {
  readonly #sources = new Set<SharedSource>();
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
    this.#budget?.release();
  }

  /** The source that is open under this key, or else a new one. */
  open(key: SourceKey): SharedSource {
    const existing = [...this.#sources].find((source) => sameValue(source.key, key));
    if (existing) return existing;
    const source = new SharedSource(key, {
      clock: this.#clock,
      openSource: this.#openSource,
      loadBudget: () => this.#loadBudget(),
      onClose: () => this.#sources.delete(source),
    });
    this.#sources.add(source);
    return source;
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
