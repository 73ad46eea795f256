import { defer } from '../../base/defer.ts';
import { concatBytes } from '../../base/concat-bytes.ts';
import type { ImageError } from '../../base/image-error.ts';
import type { ReadChunk } from '../../codec/decode/read-head.ts';
import type { FileBytes } from '../read/file-bytes.ts';

/** The bytes of a file, which is read to its end whether or not anybody has asked for them yet. */
export class ArrivingFile implements FileBytes {
  /** Rejects if the download breaks. What came until then stays. */
  readonly whole: Promise<void>;
  failure: ImageError | undefined;
  readonly #chunks: Uint8Array[] = [];
  #length = 0;
  #hasEnded = false;
  #growth = defer();

  constructor(read: ReadChunk) {
    this.whole = this.#readAll(read);
    this.whole.catch(() => {});
  }

  /** The same chunks, not copies, as they come. */
  stream(): ReadableStream<Uint8Array> {
    let next = 0;
    return new ReadableStream({
      pull: async (controller) => {
        while (next === this.#chunks.length && !this.#hasEnded) await this.#growth.promise;
        if (next < this.#chunks.length) controller.enqueue(this.#chunks[next++]);
        else controller.close();
      },
    });
  }

  /** Waits for a part of the file. It is shorter if the file ends before. */
  read = async (start: number, end: number): Promise<Uint8Array> => {
    while (this.#length < end && !this.#hasEnded) await this.#growth.promise;
    const parts = [];
    let at = 0;
    for (const chunk of this.#chunks) {
      if (at < end && at + chunk.length > start) parts.push(chunk.subarray(Math.max(start - at, 0), end - at));
      at += chunk.length;
    }
    return concatBytes(parts);
  };

  async blob(type: string): Promise<Blob> {
    await this.whole;
    return new Blob(this.#chunks as BlobPart[], { type });
  }

  async #readAll(read: ReadChunk): Promise<void> {
    try {
      for (let chunk = await read(); chunk; chunk = await read()) {
        this.#chunks.push(chunk);
        this.#length += chunk.length;
        this.#growth.resolve();
        this.#growth = defer();
      }
    } catch (error) {
      this.failure = error as ImageError;
      throw error;
    } finally {
      this.#hasEnded = true;
      this.#growth.resolve();
    }
  }
}
