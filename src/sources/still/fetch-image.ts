import { freeBuffers } from '../../base/free-buffers.ts';
import { ImageError } from '../../base/image-error.ts';
import { checkLimit, resolveLimits } from '../../base/limits.ts';
import type { ImageAttributes, OpenContext } from '../animation/animation.ts';
import { fetchImageFile, imageMightLoad } from '../fetching/download.ts';
import { imageAttributesFor } from '../fetching/image-attributes.ts';
import { createImageElement } from './image-element.ts';

export type LoadContext = Pick<OpenContext, 'signal' | 'fetchOptions' | 'limits'> &
  Partial<Pick<OpenContext, 'onProgress'>>;

/** An image's bytes or, where only an `<img>` may read the URL, that element. */
export type FetchedImage = Blob | HTMLImageElement;

/** An element does not tell the size of its file. Two bits a pixel is more than most photographs take. */
export function bytesOf(file: FetchedImage): number {
  return file instanceof Blob ? file.size : (file.naturalWidth * file.naturalHeight) / 4;
}

/** Its `request` may be under way. */
export async function fetchImage(
  url: string,
  context: LoadContext,
  request?: Promise<Response>,
): Promise<FetchedImage> {
  let response: Response;
  try {
    response = await fetchImageFile(url, context, request);
  } catch (error) {
    const element = imageMightLoad(error) && (await fetchAsElement(url, context));
    if (element) return element;
    throw error;
  }
  return readBody(response, context);
}

/** Fetches many images. Once an origin has sent one without CORS headers, it spares that the requests that would fail. */
export function createImageFetcher(): typeof fetchImage {
  let closedOrigin: string | undefined;
  return async (url, context, request) => {
    const { origin } = new URL(url, globalThis.location?.href);
    const element = origin === closedOrigin ? await fetchAsElement(url, context) : undefined;
    const file = element ?? (await fetchImage(url, context, request));
    if (!(file instanceof Blob)) closedOrigin = origin;
    return file;
  };
}

/** Gives nothing if the `<img>` fails, or could not follow the `fetchOptions`. */
async function fetchAsElement(url: string, context: LoadContext): Promise<HTMLImageElement | undefined> {
  const attributes = imageAttributesFor(url, context.fetchOptions);
  return attributes && loadElement(attributes, context.signal);
}

/** Reads a response to its end, within `limits.maxBytes`. */
export async function readBody(response: Response, { signal, limits, onProgress }: LoadContext): Promise<Blob> {
  const { headers, body } = response;
  const total = (!headers.has('Content-Encoding') && Number(headers.get('Content-Length'))) || undefined;
  const resolved = resolveLimits(limits);
  const reader = body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let loaded = 0;
  try {
    while (reader) {
      const known = Math.max(loaded, total ?? 0);
      checkLimit(resolved, 'maxBytes', known, `The file has ${known} bytes or more`);
      const { value } = await reader.read().catch((cause: unknown) => {
        signal.throwIfAborted();
        throw new ImageError('network', `The download of ${response.url} broke off. Try again.`, { cause });
      });
      if (!value) break;
      chunks.push(value);
      loaded += value.length;
      onProgress?.({ loaded, total });
    }
  } finally {
    reader?.cancel().catch(() => {});
  }
  const blob = new Blob(chunks, { type: headers.get('Content-Type') ?? '' });
  // A response with no URL was made by a script, whose own bytes these may be.
  if (response.url) freeBuffers(chunks.map((chunk) => chunk.buffer));
  return blob;
}

export async function loadElement(
  attributes: ImageAttributes,
  signal: AbortSignal,
): Promise<HTMLImageElement | undefined> {
  if (typeof Image !== 'function') return undefined;
  const element = createImageElement(attributes);
  try {
    return (await whenLoaded(element, signal)) ? element : undefined;
  } catch (reason) {
    element.removeAttribute('src');
    throw reason;
  }
}

/** Whether the element has a picture, once it has stopped loading. */
export async function whenLoaded(element: HTMLImageElement, signal: AbortSignal): Promise<boolean> {
  if (!element.complete && !signal.aborted) {
    const waiting = new AbortController();
    await new Promise((resolve) => {
      element.addEventListener('load', resolve, { signal: waiting.signal });
      element.addEventListener('error', resolve, { signal: waiting.signal });
      signal.addEventListener('abort', resolve, { signal: waiting.signal });
    });
    waiting.abort();
  }
  signal.throwIfAborted();
  return element.naturalWidth > 0;
}
