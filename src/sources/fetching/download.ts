import { ImageError } from '../../base/image-error.ts';
import { holdsFile } from '../../base/read-file.ts';
import { requestImage, type FetchContext } from './request-image.ts';

export type SendRequest = (url: string, context: FetchContext) => Promise<Response>;

/**
 * Resolves once an image's download has begun well. Its `request` may be under way. Where an `<img>` might still get it,
 * the error has a `cause`.
 */
export function fetchImageFile(
  url: string,
  context: FetchContext,
  request = requestImage(url, context),
): Promise<Response> {
  return download(url, context, request, requestImage);
}

/** Whether a failed download is worth trying again through an `<img>`. */
export function imageMightLoad(error: unknown): error is ImageError {
  return error instanceof ImageError && error.cause !== undefined;
}

export async function download(
  url: string,
  { signal, fetchOptions }: FetchContext,
  request: Promise<Response>,
  sendAgain: SendRequest,
): Promise<Response> {
  const name = url.slice(0, 200);
  const askServer = (error: unknown): Promise<Response> => {
    if (!mayHaveMetCache(url, fetchOptions)) throw error;
    return sendAgain(url, { signal, fetchOptions: { ...fetchOptions, cache: 'no-cache' } });
  };
  const response = await request.catch(askServer).catch((cause) => {
    signal.throwIfAborted();
    throw new ImageError('network', `${name} could not be fetched. Check the URL and the connection.`, { cause });
  });
  if (holdsFile(response)) return response;
  // Unlike `fetch`, an `<img>` sends its cookies to other origins.
  const lackedCookies = response.type === 'cors' && !fetchOptions?.credentials;
  const options = lackedCookies || response.type === 'opaque' ? { cause: response } : undefined;
  throw new ImageError('network', `${name} answered ${response.status}. Check the URL and fetchOptions.`, options);
}

/**
 * Many servers send CORS headers only when asked, and do not say that they vary. What the browser has cached for an
 * `<img>` or a `<video>` then fails a `fetch`, with an error that is like any other.
 */
function mayHaveMetCache(url: string, { cache, integrity, method, mode, redirect }: RequestInit = {}): boolean {
  const hasOtherCause = !!integrity || mode === 'same-origin' || redirect === 'error';
  const usesCache = /^(http|\/\/)/i.test(url) && !cache && !method;
  return usesCache && !hasOtherCause;
}
