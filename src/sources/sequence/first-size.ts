import { defer } from '../../base/defer.ts';
import type { Size } from '../../base/pixel-types.ts';
import type { OpenContext } from '../animation/animation.ts';
import { SMALLEST, type SequenceImages } from './sequence-images.ts';

/** How many milliseconds the first file may go unanswered before another is tried beside it. */
const PATIENCE = 1000;
/** If this many images from all over the sequence fail, the rest are taken to be missing too. */
const MOST_TRIES = 16;

/** The size of the first image or, if that is lost or stuck, of another. Throws the first one's error if none loads. */
export async function firstSize(
  images: SequenceImages,
  firstRequest: Promise<Response> | undefined,
  { signal, after }: OpenContext,
): Promise<Size> {
  const found = defer<Size>();
  const searching = new AbortController();

  async function measure(index: number): Promise<void> {
    const frame = searching.signal.aborted ? undefined : await images.load(index, SMALLEST, signal);
    if (!frame) return;
    searching.abort();
    frame.bitmap.close();
    found.resolve(frame.size);
  }

  async function search(): Promise<void> {
    await measure(0);
    const others = spreadOver(images.count).map(async (index) => {
      await images.fetch(index, 'ahead', searching.signal);
      await measure(index);
    });
    await Promise.all(others);
    if (!searching.signal.aborted) throw images.failures.errorOf(0);
  }

  // On a line that is only slow, the answer has begun by then, and a second download would only hold it up.
  const stopWaiting = firstRequest && after(PATIENCE, () => void measure(images.count >> 1).catch(found.reject));
  void firstRequest?.then(stopWaiting, stopWaiting);
  search().catch(found.reject);
  return found.promise;
}

/** Some indexes after the first, at even distances up to the last. */
function spreadOver(count: number): number[] {
  const tries = Math.min(count - 1, MOST_TRIES - 1);
  return Array.from({ length: tries }, (_, at) => Math.round(((at + 1) * (count - 1)) / tries));
}
