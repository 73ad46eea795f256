/** Making a Blob holds up the page, both by its size and by a fixed cost, so parts are neither huge nor many. */
const PART_BYTES = 2 ** 22;

/** A file that arrives in chunks, kept as Blobs, which the browser may move to disk. */
export class GrowingBlob {
  readonly #parts: Blob[] = [];
  readonly #chunks: BlobPart[] = [];
  #chunkBytes = 0;

  append(chunk: Uint8Array): void {
    this.#chunks.push(chunk as Uint8Array<ArrayBuffer>);
    this.#chunkBytes += chunk.length;
    if (this.#chunkBytes >= PART_BYTES) this.#closePart();
  }

  toBlob(type?: string): Blob {
    this.#closePart();
    return new Blob(this.#parts, { type });
  }

  #closePart(): void {
    if (this.#chunkBytes > 0) this.#parts.push(new Blob(this.#chunks.splice(0)));
    this.#chunkBytes = 0;
  }
}
