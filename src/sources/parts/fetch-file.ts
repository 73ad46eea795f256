import { ImageError } from '../../base/image-error.ts';
import type { OpenContext } from './animation.ts';

type FetchContext = Pick<OpenContext, 'signal' | 'fetchOptions'>;

/** Starts a download. Where an `<img>` might still get the file, the error has a `cause`. */
export async function fetchFile(url: string, { signal, fetchOptions }: FetchContext): Promise<Response> {
  const name = url.slice(0, 200);
  const response = await fetch(url, { ...fetchOptions, signal }).catch((cause) => {
    signal.throwIfAborted();
    throw new ImageError('network', `${name} could not be fetched. Check the URL and the connection.`, { cause });
  });
  if (response.ok) return response;
  // Unlike `fetch`, an `<img>` sends its cookies to other origins.
  const lackedCookies = response.type === 'cors' && !fetchOptions?.credentials;
  const options = lackedCookies || response.type === 'opaque' ? { cause: response } : undefined;
  throw new ImageError('network', `${name} answered ${response.status}. Check the URL and fetchOptions.`, options);
}

/** Starts the download of an image, and names the formats that can be played here to a server that has a choice. */
export function fetchImageFile(url: string, { signal, fetchOptions }: FetchContext): Promise<Response> {
  const headers = new Headers(fetchOptions?.headers);
  const avif = 'ImageDecoder' in globalThis ? 'image/avif,' : '';
  if (!headers.has('Accept')) headers.set('Accept', `${avif}image/webp,image/apng,image/png,image/gif,*/*;q=0.8`);
  return fetchFile(url, { signal, fetchOptions: { ...fetchOptions, headers } });
}

/** Whether a failed download is worth trying again through an `<img>`. */
export function imageMightLoad(error: unknown): error is ImageError {
  return error instanceof ImageError && error.cause !== undefined;
}
