import type { Size } from '../base/pixel-types.ts';
import type { SourceKey } from '../sources/source-key.ts';

const MOST_SIZES = 2000;

/** The sizes of the URLs that were last opened, so that a view which comes back takes its place at once. */
export class KnownSizes {
  /** The oldest first. */
  readonly #sizes = new Map<unknown, Size>();

  remember({ source }: SourceKey, { width, height }: Size): void {
    // A data URL would keep its whole file alive.
    if (typeof source !== 'string' || source.startsWith('data:')) return;
    this.#sizes.delete(source);
    this.#sizes.set(source, { width, height });
    if (this.#sizes.size > MOST_SIZES) this.#sizes.delete(this.#sizes.keys().next().value);
  }

  of({ source }: SourceKey): Size | undefined {
    return this.#sizes.get(source);
  }
}
