import type { ReadChunk } from '../../codec/decode/read-head.ts';

/** Reads a file and keeps what it has read, so that another reader can still start from the beginning. */
export class ReplayableInput {
  readonly chunks: Uint8Array[] = [];
  readonly #read: ReadChunk;
  /** The read that is under way, or that has ended the file or failed. */
  #latest: Promise<Uint8Array | undefined> | undefined;

  constructor(read: ReadChunk) {
    this.#read = read;
  }

  /** Adds a chunk. Gives false at the end of the file. */
  async readMore(): Promise<boolean> {
    this.#latest ??= this.#read();
    const chunk = await this.#latest;
    if (!chunk) return false;
    this.#latest = undefined;
    this.chunks.push(chunk);
    return true;
  }

  /** Gives the chunks away, and then the rest of the file, or its failure. It may follow a `readMore` that still waits. */
  replay: ReadChunk = async () => {
    if (this.chunks.length === 0) await this.#latest;
    if (this.chunks.length === 0) await this.readMore();
    return this.chunks.shift();
  };
}
