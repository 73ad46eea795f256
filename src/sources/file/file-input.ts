import { checkLimit, resolveLimits } from '../../base/limits.ts';
import { readBlob } from '../../base/read-file.ts';
import { asBytes } from '../../codec/decode/detect-format.ts';
import type { ReadChunk } from '../../codec/decode/read-head.ts';
import { streamChunks } from '../../codec/decode/stream-chunks.ts';
import type { OpenContext } from '../animation/animation.ts';

/** A file in memory is read in pieces of this size, so that it is never held twice. */
const CHUNK_BYTES = 2 ** 20;

export interface FileInput {
  /** Each chunk has a buffer of its own, which nobody else holds. */
  read: ReadChunk;
  /** The length of the file, if it is known. */
  total: number | undefined;
  /** The media type that came with it, or ''. */
  type: string;
  url?: string;
  /** Set if it was given as one. */
  blob?: Blob;
  /** Whether another origin sent it. */
  isForeign?: boolean;
  /** Stops a download of which the rest is not needed. */
  cancel(): void;
}

/** Reads a download or a file in memory alike, within the limit on bytes, and reports the progress. */
export function openInput(
  from: Response | Blob | ArrayBuffer | Uint8Array,
  context: Pick<OpenContext, 'limits' | 'signal' | 'onProgress'>,
  url?: string,
): FileInput {
  const limits = resolveLimits(context.limits);
  const checkLength = (length = 0): void =>
    checkLimit(limits, 'maxBytes', length, `The file has ${length} bytes or more`);
  const input = 'headers' in from ? download(from, context.signal) : inMemory(from);
  let { total } = input;
  let loaded = 0;
  checkLength(total);
  return {
    ...input,
    url,
    async read() {
      const chunk = await input.read();
      if (!chunk) return;
      loaded += chunk.length;
      checkLength(loaded);
      // Across origins, the header that tells of compression is hidden.
      if (total && loaded > total) total = undefined;
      context.onProgress({ loaded, total });
      return chunk;
    },
  };
}

function download({ body, headers, type }: Response, signal: AbortSignal): FileInput {
  const total = headers.has('Content-Encoding') ? undefined : Number(headers.get('Content-Length')) || undefined;
  const reading = new AbortController();
  const cancel = (): void => reading.abort(signal.reason);
  signal.addEventListener('abort', cancel);
  if (signal.aborted) cancel();
  const read = body ? streamChunks(body, reading.signal) : async () => undefined;
  // Our own origin hides no header, so its length tells the end, and a small file is complete at its first frame.
  let left = type === 'basic' && total ? total : Infinity;
  return {
    total,
    type: headers.get('Content-Type')?.toLowerCase() ?? '',
    isForeign: type === 'cors',
    cancel,
    async read() {
      const next = read();
      if (left === 0) {
        next.catch(() => {});
        return;
      }
      const chunk = await next;
      left -= chunk?.length ?? 0;
      // A response that a script has made may hold that script's own bytes.
      const isOurs = type !== 'default' && chunk?.length === chunk?.buffer.byteLength;
      return isOurs ? chunk : chunk && new Uint8Array(chunk);
    },
  };
}

function inMemory(file: Blob | ArrayBuffer | Uint8Array): FileInput {
  const bytes = asBytes(file);
  const total = bytes?.length ?? (file as Blob).size;
  let position = 0;
  return {
    total,
    type: bytes ? '' : (file as Blob).type,
    blob: bytes ? undefined : (file as Blob),
    cancel() {},
    async read() {
      if (position >= total) return;
      const start = position;
      const end = start + CHUNK_BYTES;
      position = end;
      return bytes?.slice(start, end) ?? (await readBlob((file as Blob).slice(start, end)));
    },
  };
}
