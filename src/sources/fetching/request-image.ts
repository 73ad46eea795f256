import type { OpenContext } from '../animation/animation.ts';

export type FetchContext = Pick<OpenContext, 'signal' | 'fetchOptions'>;

/** Starts the download of an image, and names the formats that can be played here to a server that has a choice. */
export async function requestImage(url: string, { signal, fetchOptions }: FetchContext): Promise<Response> {
  const headers = new Headers(fetchOptions?.headers);
  const avif = 'ImageDecoder' in globalThis ? 'image/avif,' : '';
  if (!headers.has('Accept')) headers.set('Accept', `${avif}image/webp,image/apng,image/png,image/gif,*/*;q=0.8`);
  return fetch(url, { ...fetchOptions, headers, signal });
}
