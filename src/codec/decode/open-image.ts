import { defer } from '../../base/defer.ts';
import { unlessAborted } from '../../base/abort.ts';
import { checkNames, type Names } from '../../base/options/check-names.ts';
import { givenLimits } from '../../base/options/given-limits.ts';
import { checkLimit } from '../../base/limits.ts';
import { shareThread } from '../../base/share-thread.ts';
import { rethrowNamingMemory } from '../../base/rethrow.ts';
import { readBlob } from '../../base/read-file.ts';
import { Decoder, type DecoderOptions } from './decoder.ts';
import { loadDecoderWasm } from './decoder-wasm.ts';
import { asBytes } from './detect-format.ts';
import { bodyOf, inputChunks, isResponse, isStream, type ByteStream } from './input-chunks.ts';
import { LazyImage } from './lazy-image.ts';
import type { ImageInput, OpenOptions, OpenedImage } from './opened-image.ts';
import { formatOf, readHead } from './read-head.ts';
import { READERS } from './readers.ts';

const OPEN_OPTIONS: Names<OpenOptions> = { signal: true, limits: true, maxFrames: true, picture: true };

/**
 * Indexes an image without decoding a pixel. Given whole bytes or a `Response`, it knows every frame when it resolves;
 * given a stream, it resolves once the header is in. Bad data rejects with an `ImageError`.
 */
export async function openImage(input: ImageInput, options: OpenOptions = {}): Promise<OpenedImage> {
  checkOpenOptions(options);
  const { signal, maxFrames = Infinity, picture } = options;
  const limits = givenLimits(options.limits);
  const decoderOptions = { readers: READERS, loadWasm: loadDecoderWasm, limits, maxFrames, picture };
  signal?.throwIfAborted();

  const lifetime = new AbortController();
  const abort = (): void => lifetime.abort(signal?.reason);
  signal?.addEventListener('abort', abort);
  lifetime.signal.addEventListener('abort', () => signal?.removeEventListener('abort', abort));
  try {
    const file = isResponse(input) ? bodyOf(input) : input;
    const opening = isStream(file)
      ? openStream(file, decoderOptions, lifetime, signal)
      : openWhole(file, decoderOptions, lifetime);
    const image = await unlessAborted(opening.catch(rethrowNamingMemory), signal);
    if (isResponse(input)) await image.completed;
    return image;
  } catch (error) {
    lifetime.abort(error);
    throw error;
  }
}

export function checkOpenOptions(options: OpenOptions): void {
  checkNames('the options for opening', options, OPEN_OPTIONS);
  const { maxFrames = Infinity } = options;
  if (!(maxFrames >= 1 && Math.floor(maxFrames) === maxFrames)) {
    throw new RangeError(`maxFrames must be a whole number above 0, not ${maxFrames}.`);
  }
}

async function openWhole(input: unknown, options: DecoderOptions, lifetime: AbortController): Promise<OpenedImage> {
  const bytes = asBytes(input) ?? (await bytesOfBlob(input as Blob, options));
  const decoder = await Decoder.create(await formatOf(bytes), options);
  await decoder.load(bytes);
  const completed = Promise.resolve();
  return new LazyImage(decoder, { completed, more: () => completed, lifetime });
}

async function bytesOfBlob(blob: Blob, { limits }: DecoderOptions): Promise<Uint8Array> {
  if (typeof blob?.arrayBuffer !== 'function') {
    throw new TypeError(
      'openImage takes a Uint8Array, ArrayBuffer, Blob, Response or stream. Fetch a URL, or read a path, first.',
    );
  }
  checkLimit(limits, 'maxBytes', blob.size, `The file has ${blob.size} bytes`);
  return readBlob(blob);
}

async function openStream(
  stream: ByteStream,
  options: DecoderOptions,
  lifetime: AbortController,
  signal: AbortSignal | undefined,
): Promise<OpenedImage> {
  const reading = new AbortController();
  lifetime.signal.addEventListener('abort', () => reading.abort(lifetime.signal.reason));
  const read = inputChunks(stream, reading.signal, signal);
  const { format, head } = await readHead(read);
  const decoder = await Decoder.create(format, options);
  let progress = defer();

  async function feed(): Promise<void> {
    await decoder.append(head);
    while (!decoder.complete) {
      progress.resolve();
      progress = defer();
      // Chunks that are waiting already would otherwise all be indexed in one task.
      await shareThread();
      const chunk = await read();
      await (chunk ? decoder.append(chunk) : decoder.end());
    }
  }

  const completed = feed().catch(rethrowNamingMemory);
  // Stopping early, at `maxFrames` or at damage, leaves the rest of the stream unread.
  void completed
    .then(
      () => progress.resolve(),
      (error) => progress.reject(error),
    )
    .then(() => reading.abort());
  while (!decoder.header) await progress.promise;
  return new LazyImage(decoder, { completed, more: () => progress.promise, lifetime });
}
