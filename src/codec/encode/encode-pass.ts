import { unlessAborted } from '../../base/abort.ts';
import { withMemoryNamed } from '../../base/out-of-memory.ts';
import type { HintedOptions } from '../parts/writing/format-writer.ts';
import type { FrameSupply } from './frame-supply.ts';

/** Reads the frames once, into one encoder. */
export async function encodePass(supply: FrameSupply, options: HintedOptions): Promise<Uint8Array<ArrayBuffer>> {
  const { signal } = options;
  signal?.throwIfAborted();
  const source = supply.read();
  const frames = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();

  // A signal of our own also ends the encoder when it is the source that fails.
  const stop = new AbortController();
  const onAbort = () => stop.abort(signal!.reason);
  const nextFrame = () => unlessAborted(Promise.resolve(frames.next()), stop.signal);
  signal?.addEventListener('abort', onAbort);
  try {
    let next = await nextFrame();
    const encoder = supply.startEncoder({
      ...options,
      hints: { ...options.hints, isReadWhole: true },
      signal: stop.signal,
    });
    for (; !next.done; next = await nextFrame()) await encoder.add(next.value);
    return await encoder.finish();
  } catch (error) {
    stop.abort(error);
    // Not awaited: a source that is stuck must not hold up the rejection.
    void (async () => frames.return?.())().catch(() => {});
    throw withMemoryNamed(error);
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}
