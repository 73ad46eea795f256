import { unlessAborted } from '../../base/abort.ts';
import { colorSpaceOf } from '../../pixels/color/marks.ts';
import { areAllSame } from '../../pixels/color/same-color-space.ts';
import type { EncodeInput, EncodeOptions } from '../parts/encode-options.ts';
import { checkEncodeOptions } from './check-input.ts';
import { loadEncoderWasm } from './encoder-wasm.ts';
import { startEncoder } from './start-encoder.ts';
import { WRITERS } from './writers.ts';

/** What an opened image, an array or a list of frames says about itself. */
interface KnownFacts {
  loopCount?: number;
  frameCount?: number;
  length?: number;
  complete?: boolean;
}

/** Encodes one picture, or frames from an iterable, an async iterable or an opened image, on the calling thread. */
export async function encodeImage(
  input: EncodeInput | Iterable<EncodeInput> | AsyncIterable<EncodeInput>,
  options: EncodeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof input !== 'object' || input === null || ArrayBuffer.isView(input)) {
    throw new TypeError('Expected pixels, or an iterable of frames. Open an encoded file with openImage first.');
  }
  checkEncodeOptions(options);
  const source = Symbol.asyncIterator in input || Symbol.iterator in input ? input : [input];
  const frames = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  const { signal } = options;

  // A signal of our own also ends the encoder when it is the source that fails.
  const stop = new AbortController();
  const onAbort = () => stop.abort(signal!.reason);
  const nextFrame = () => unlessAborted(Promise.resolve(frames.next()), stop.signal);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', onAbort);
  try {
    let next = await nextFrame();
    // Read only now, because an image that is still arriving learns its loop count with its first frame.
    const { loopCount, frameCount, length, complete } = source as KnownFacts;
    const total = complete === false ? undefined : (frameCount ?? length);
    const encoder = startEncoder(
      { ...options, loopCount: options.loopCount ?? loopCount, signal: stop.signal },
      { writers: WRITERS, loadWasm: loadEncoderWasm, total, isMixed: mixesColorSpaces(source) },
    );
    for (; !next.done; next = await nextFrame()) await encoder.add(next.value);
    return await encoder.finish();
  } catch (error) {
    stop.abort(error);
    // Not awaited: a source that is stuck must not hold up the rejection.
    void (async () => frames.return?.())().catch(() => {});
    throw error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}

/** Only an array can be looked through beforehand. What is not a frame is refused in its turn. */
function mixesColorSpaces(source: unknown): boolean {
  return Array.isArray(source) && !areAllSame(source.map((frame) => colorSpaceOf(Object(frame) as EncodeInput)));
}
