import type { Size } from '../../../base/pixel-types.ts';

/** What is decoded early is outside the player's memory budget, so it is little, and not kept for long. */
const MAX_FRAMES = 3;
const MAX_PIXELS = 2 ** 21;
const KEEP_MS = 500;

/** While frames are asked for in order, starts on the next ones, so that several threads work at once. */
export class LookAhead<T extends { close(): void } | undefined> {
  private readonly decode: (index: number) => Promise<T>;
  private readonly sizeOf: (index: number) => Size | undefined;
  private readonly started = new Map<number, Promise<T>>();
  private expected = 0;
  private expiry: ReturnType<typeof setTimeout> | undefined;

  /** `decode` must not reject. `sizeOf` gives undefined beyond the last frame. */
  constructor(decode: (index: number) => Promise<T>, sizeOf: (index: number) => Size | undefined) {
    this.decode = decode;
    this.sizeOf = sizeOf;
  }

  take(index: number): Promise<T> {
    const { decode, sizeOf } = this;
    const result = this.started.get(index) ?? decode(index);
    this.started.delete(index);
    const inOrder = index === this.expected;
    this.expected = index + 1;
    if (!inOrder) {
      this.clear();
      return result;
    }
    for (let next = index + 1, pixels = 0; next <= index + MAX_FRAMES; next++) {
      const size = sizeOf(next);
      if (!size || (pixels += size.width * size.height) > MAX_PIXELS) break;
      if (!this.started.has(next)) this.started.set(next, decode(next));
    }
    clearTimeout(this.expiry);
    this.expiry = setTimeout(() => this.clear(), KEEP_MS);
    return result;
  }

  clear(): void {
    clearTimeout(this.expiry);
    for (const unused of this.started.values()) void unused.then((decoded) => decoded?.close());
    this.started.clear();
  }
}
