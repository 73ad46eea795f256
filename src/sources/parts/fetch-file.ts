import { ImageError } from '../../base/image-error.ts';
import { requestImage, type FetchContext } from './request-image.ts';

/** Resolves once a download has begun well. */
export function fetchFile(url: string, { signal, fetchOptions }: FetchContext): Promise<Response> {
  return checkResponse(url, fetch(url, { ...fetchOptions, signal }), { signal, fetchOptions });
}

/** The same for an image, whose `request` may be under way. Where an `<img>` might still get it, the error has a `cause`. */
export function fetchImageFile(
  url: string,
  context: FetchContext,
  request = requestImage(url, context),
): Promise<Response> {
  const { signal, fetchOptions } = context;
  const askServer = (error: unknown): Promise<Response> => {
    if (!mayHaveMetCache(url, fetchOptions)) throw error;
    return requestImage(url, { signal, fetchOptions: { ...fetchOptions, cache: 'no-cache' } });
  };
  return checkResponse(url, request.catch(askServer), context);
}

/**
 * Many servers send CORS headers only when asked, and do not say that they vary. What the browser has cached for an
 * `<img>` then fails a `fetch`, with an error that is like any other.
 */
function mayHaveMetCache(url: string, { cache, integrity, method, mode, redirect }: RequestInit = {}): boolean {
  const hasOtherCause = !!integrity || mode === 'same-origin' || redirect === 'error';
  return /^http/.test(url) && !hasOtherCause && !cache && !method;
}

async function checkResponse(url: string, request: Promise<Response>, context: FetchContext): Promise<Response> {
  const name = url.slice(0, 200);
  const response = await request.catch((cause) => {
    context.signal.throwIfAborted();
    throw new ImageError('network', `${name} could not be fetched. Check the URL and the connection.`, { cause });
  });
  if (response.ok) return response;
  // Unlike `fetch`, an `<img>` sends its cookies to other origins.
  const lackedCookies = response.type === 'cors' && !context.fetchOptions?.credentials;
  const options = lackedCookies || response.type === 'opaque' ? { cause: response } : undefined;
  throw new ImageError('network', `${name} answered ${response.status}. Check the URL and fetchOptions.`, options);
}

/** Whether a failed download is worth trying again through an `<img>`. */
export function imageMightLoad(error: unknown): error is ImageError {
  return error instanceof ImageError && error.cause !== undefined;
}
