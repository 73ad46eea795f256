import { download, type SendRequest } from './download.ts';
import type { FetchContext } from './request-image.ts';

const requestFile: SendRequest = (url, { signal, fetchOptions }) => fetch(url, { ...fetchOptions, signal });

/** Resolves once a download has begun well. */
export function fetchFile(url: string, context: FetchContext): Promise<Response> {
  return download(url, context, requestFile(url, context), requestFile);
}
