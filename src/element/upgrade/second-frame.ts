// Tells an animation from a still by the headers of its blocks, and decodes nothing.
import { concatBytes } from '../../base/concat-bytes.ts';
import type { ImageFormat } from '../../base/image-types.ts';
import { detectFormat } from '../../codec/decode/detect-format.ts';
import type { ReadChunk } from '../../codec/decode/read-head.ts';

/** Enough to tell the format, and to hold an AVIF's list of brands. */
const HEAD_BYTES = 76;

/** Reads a file forward, and keeps nothing that it has passed. Past the end there are no bytes. */
class Cursor {
  readonly #read: ReadChunk;
  #ahead: Uint8Array = new Uint8Array();

  constructor(read: ReadChunk) {
    this.#read = read;
  }

  async peek(length: number): Promise<Uint8Array> {
    while (this.#ahead.length < length) {
      const chunk = await this.#read();
      if (!chunk) break;
      this.#ahead = concatBytes([this.#ahead, chunk]);
    }
    return this.#ahead.subarray(0, length);
  }

  async take(length: number): Promise<Uint8Array> {
    const bytes = await this.peek(length);
    this.#ahead = this.#ahead.subarray(length);
    return bytes;
  }

  async skip(length: number): Promise<void> {
    while (length > 0 && (await this.peek(1)).length > 0) {
      const step = Math.min(length, this.#ahead.length);
      this.#ahead = this.#ahead.subarray(step);
      length -= step;
    }
  }
}

const CHECKS: Partial<Record<ImageFormat, (file: Cursor) => Promise<boolean>>> = {
  gif: checkGif,
  png: checkPng,
  webp: checkWebp,
  avif: async (file) => textOf(await file.peek(HEAD_BYTES)).includes('avis'),
};

/** Reads only as far as the answer needs. That is the start of the file, but in a GIF the whole first frame. */
export async function hasSecondFrame(read: ReadChunk): Promise<boolean> {
  const file = new Cursor(read);
  const format = detectFormat(await file.peek(HEAD_BYTES));
  return !!format && !!(await CHECKS[format]?.(file));
}

async function checkGif(file: Cursor): Promise<boolean> {
  const [EXTENSION, IMAGE] = [0x21, 0x2c];
  const skipColorTable = (flags: number): Promise<void> => file.skip(flags & 0x80 ? 6 << (flags & 7) : 0);
  const byte = async (): Promise<number | undefined> => (await file.take(1))[0];

  await skipColorTable((await file.take(13))[10]);
  let hasFirstFrame = false;
  for (let kind = await byte(); kind === EXTENSION || kind === IMAGE; kind = await byte()) {
    if (kind === IMAGE) {
      if (hasFirstFrame) return true;
      hasFirstFrame = true;
      await skipColorTable((await file.take(9))[8]);
    }
    // An extension's label, or an image's code size.
    await file.skip(1);
    for (let length = await byte(); length; length = await byte()) await file.skip(length);
  }
  return false;
}

async function checkPng(file: Cursor): Promise<boolean> {
  const CHECKSUM_BYTES = 4;
  await file.skip(8);
  for (let head = await file.take(8); head.length === 8; head = await file.take(8)) {
    const type = textOf(head.subarray(4));
    if (type === 'IDAT') break;
    if (type === 'acTL') return bigEndian(await file.take(4)) > 1;
    await file.skip(bigEndian(head.subarray(0, 4)) + CHECKSUM_BYTES);
  }
  return false;
}

async function checkWebp(file: Cursor): Promise<boolean> {
  const IS_ANIMATED = 2;
  const head = await file.peek(21);
  return textOf(head.subarray(12, 16)) === 'VP8X' && !!(head[20] & IS_ANIMATED);
}

const textOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

const bigEndian = (bytes: Uint8Array): number => bytes.reduce((value, byte) => value * 256 + byte, 0);
