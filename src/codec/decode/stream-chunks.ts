import { ImageError } from '../../base/image-error.ts';
import { asBytes } from './detect-format.ts';
import type { ReadChunk } from './read-head.ts';

/** Reads a stream chunk by chunk until the signal cancels it. A failing stream is a `'network'` error. */
export function streamChunks(stream: ReadableStream<Uint8Array>, signal: AbortSignal): ReadChunk {
  const reader = stream.getReader();
  const cancel = (): void => void reader.cancel(signal.reason).catch(() => {});
  if (signal.aborted) cancel();
  signal.addEventListener('abort', cancel);
  return async () => {
    const { done, value } = await reader.read().catch((cause) => {
      signal.throwIfAborted();
      throw new ImageError('network', 'The download broke off. Check the connection and load it again.', { cause });
    });
    signal.throwIfAborted();
    const chunk = asBytes(value);
    if (!done && !chunk) throw new TypeError('A stream must yield Uint8Array chunks.');
    return chunk;
  };
}
