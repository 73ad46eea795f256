import { fetchImage, type LoadContext } from '../parts/load-image.ts';

/** How much of a sequence stays downloaded. The rest is left to the HTTP cache. */
const KEPT_BYTES = 64 * 2 ** 20;

/**
 * Keeps a sequence's files, so that a frame that fell out of the cache is decoded again but not fetched again.
 * The first to arrive stay: in a loop, dropping the oldest would drop each file just before it is needed.
 */
export function createDownloads(
  context: LoadContext,
  room = KEPT_BYTES,
): (url: string) => Promise<Blob | HTMLImageElement> {
  const files = new Map<string, Promise<Blob | HTMLImageElement>>();
  context.signal.addEventListener('abort', () => files.clear(), { once: true });

  async function download(url: string): Promise<Blob | HTMLImageElement> {
    try {
      const file = await fetchImage(url, context);
      // An element does not tell the size of its file. A byte a pixel is more than most take.
      const bytes = file instanceof Blob ? file.size : file.naturalWidth * file.naturalHeight;
      if (bytes <= room) room -= bytes;
      else files.delete(url);
      return file;
    } catch (error) {
      files.delete(url);
      throw error;
    }
  }

  return (url) => {
    if (!files.has(url)) files.set(url, download(url));
    return files.get(url)!;
  };
}
