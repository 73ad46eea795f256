import { unlessAborted } from './abort.ts';

/** The key of the method by which a source tells that more of its frames are on their way. */
export const ARRIVAL = Symbol();

/** Resolves when a source may have more frames, and rejects if its input fails. Undefined once every frame is known. */
export function nextArrival(source: object): Promise<unknown> | undefined {
  return (source as { [ARRIVAL]?(): Promise<unknown> | undefined })[ARRIVAL]?.();
}

/** Waits until every frame of a source is known, or until those so far are enough. */
export async function awaitFrames(
  source: object,
  signal: AbortSignal | undefined,
  hasEnough = (): boolean => false,
): Promise<void> {
  signal?.throwIfAborted();
  while (!hasEnough()) {
    const arrival = nextArrival(source);
    if (!arrival) return;
    await unlessAborted(arrival, signal);
  }
}
