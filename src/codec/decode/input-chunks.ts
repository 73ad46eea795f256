import { ImageError } from '../../base/image-error.ts';
import { nextTask } from '../../base/next-task.ts';
import { holdsFile } from '../../base/read-file.ts';
import { nodeChunks, type NodeStream } from './node-chunks.ts';
import type { ReadChunk } from './read-head.ts';
import { streamChunks } from './stream-chunks.ts';

/** A stream of the web's, or one of Node's, which is read as the async iterable that it is. */
export type ByteStream = ReadableStream<Uint8Array> | NodeStream;

// Inputs are told by their members, since they may come from another realm or from a polyfill.

export function isStream(input: unknown): input is ByteStream {
  const object = Object(input);
  // An opened image and a list of frames are async iterables too, but not of bytes.
  return typeof object.getReader === 'function' || (Symbol.asyncIterator in object && !('width' in object));
}

export function isResponse(input: unknown): input is Response {
  return typeof Object(input).status === 'number' && 'bodyUsed' in Object(input);
}

/** The file in a response. That of a failed one is left unread, for the caller to look into. */
export function bodyOf(response: Response): ByteStream | Uint8Array {
  const { status, type, url, body, bodyUsed } = response;
  if (type === 'opaque') {
    throw new ImageError('network', "The response is opaque. Fetch it with CORS, not with the mode 'no-cors'.");
  }
  if (!holdsFile(response)) {
    throw new ImageError('network', `The request${url && ` for ${url}`} failed with status ${status}. Check the URL.`);
  }
  if (bodyUsed) throw new TypeError('The response has been read already. Fetch it again, or clone() it beforehand.');
  return body ?? new Uint8Array();
}

/** Reads either kind of stream chunk by chunk, until `signal` ends it. `given` is the caller's, which `signal` follows. */
export function inputChunks(stream: ByteStream, signal: AbortSignal, given: AbortSignal | undefined): ReadChunk {
  if (!('getReader' in stream)) return nodeChunks(stream, signal);
  const cancelling = new AbortController();
  const cancel = (): void => cancelling.abort(signal.reason);
  // Node 20 crashes if a stream of `Readable.toWeb` is cancelled in the task that read from it, as ours would be.
  signal.addEventListener('abort', () => (given?.aborted ? cancel() : void nextTask().then(cancel)));
  const read = streamChunks(stream, cancelling.signal);
  return async () => {
    signal.throwIfAborted();
    const chunk = await read();
    signal.throwIfAborted();
    return chunk;
  };
}
