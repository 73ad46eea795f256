import { concatBytes } from '../../base/concat-bytes.ts';
import type { ImageFormat } from '../../base/image-types.ts';
import { loadCode } from '../../base/load-code.ts';
import { detectFormat, LONGEST_HEAD, SHORTEST_HEAD } from './detect-format.ts';

/** Gives the next chunk of a file, or `undefined` at its end. */
export type ReadChunk = () => Promise<Uint8Array | undefined>;

/** Reads just enough of a file to know its format. Returns the bytes that it took. */
export async function readHead(read: ReadChunk): Promise<{ format: ImageFormat; head: Uint8Array }> {
  let head: Uint8Array = new Uint8Array();
  for (;;) {
    const chunk = await read();
    if (chunk) head = head.length > 0 ? concatBytes([head, chunk]) : chunk;
    if (chunk && head.length < SHORTEST_HEAD) continue;
    if (!chunk || head.length >= LONGEST_HEAD || detectFormat(head)) return { format: await formatOf(head), head };
  }
}

/** The format of a file, or an error that says what it seems to be instead. */
export async function formatOf(bytes: Uint8Array): Promise<ImageFormat> {
  const format = detectFormat(bytes);
  if (format) return format;
  throw (await loadCode(() => import('./unknown-format.ts'))).unknownFormat(bytes);
}
