import { unlessAborted } from '../../base/abort.ts';
import { ImageError } from '../../base/image-error.ts';
import { asBytes } from './detect-format.ts';
import type { ReadChunk } from './read-head.ts';

/** A stream of Node's, or any other async iterable of bytes. */
export interface NodeStream extends AsyncIterable<Uint8Array> {
  readableEnded?: boolean;
  destroy?(): void;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterator<Uint8Array>;
}

/** Reads a stream chunk by chunk, until the signal ends it. A failing stream is a `'network'` error. */
export function nodeChunks(stream: NodeStream, signal: AbortSignal): ReadChunk {
  if (stream.readableEnded) throw new TypeError('The stream has been read already. Open the file again.');
  const chunks = awaitsAnswer(stream) ? borrow(stream, signal) : takeOver(stream, signal);
  return async () => {
    signal.throwIfAborted();
    const { done, value } = await unlessAborted(Promise.resolve(chunks.next()), signal).catch((cause) => {
      signal.throwIfAborted();
      const message = `The stream failed (${cause?.message ?? cause}). Check its path or connection, and open it again.`;
      throw new ImageError('network', message, { cause });
    });
    if (done) return undefined;
    const chunk = asBytes(value);
    if (!chunk) throw new TypeError('A stream must yield bytes, not text or objects. Open it without an encoding.');
    return chunk;
  };
}

/** Whether the bytes come from a client that waits for an answer, which destroying the stream would cut off. */
function awaitsAnswer(stream: NodeStream): boolean {
  const isRequest = 'method' in stream && typeof stream.method === 'string';
  const isConnection = 'respond' in stream || 'remoteAddress' in stream;
  // Busboy, under most parsers of forms, goes on to the next part only once this one has been read.
  const isPartOfForm = 'truncated' in stream;
  return 'iterator' in stream && (isRequest || isConnection || isPartOfForm);
}

/** What is left unread is skipped, as Node does for a body that nobody reads: a browser listens only once it has sent all. */
function borrow(stream: NodeStream, signal: AbortSignal): AsyncIterator<Uint8Array> {
  const chunks = stream.iterator!({ destroyOnReturn: false });
  signal.addEventListener('abort', () => void skipRest(chunks).catch(() => {}));
  return chunks;
}

async function skipRest(chunks: AsyncIterator<Uint8Array>): Promise<void> {
  while (!(await chunks.next()).done);
}

/** What is left unread is given up, which closes a file and stops a download. */
function takeOver(stream: NodeStream, signal: AbortSignal): AsyncIterator<Uint8Array> {
  const chunks = stream[Symbol.asyncIterator]();
  signal.addEventListener('abort', () => {
    // Ending the iterator waits for a pending read, which a stalled stream never answers.
    stream.destroy?.();
    void (async () => chunks.return?.())().catch(() => {});
  });
  return chunks;
}
