import { ImageError } from '../../base/image-error.ts';
import type { OpenContext } from './animation.ts';

/** Starts a download. If the request itself fails, as it does without CORS headers, the error has a `cause`. */
export async function fetchFile(
  url: string,
  { signal, fetchOptions }: Pick<OpenContext, 'signal' | 'fetchOptions'>,
): Promise<Response> {
  const name = url.slice(0, 200);
  const response = await fetch(url, { ...fetchOptions, signal }).catch((cause) => {
    signal.throwIfAborted();
    throw new ImageError('network', `${name} could not be fetched. Check the URL and the connection.`, { cause });
  });
  if (response.ok) return response;
  throw new ImageError('network', `${name} answered ${response.status}. Check the URL and fetchOptions.`);
}
