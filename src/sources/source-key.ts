import type { Source } from './source.ts';

/** What makes two sources the same download. */
export interface SourceKey {
  source: Exclude<Source, URL>;
  fetchOptions: RequestInit | undefined;
}

/** Checks a source, and spells it one way: URLs absolute, headers as a sorted list. */
export function sourceKey(source: Source | undefined, fetchOptions?: RequestInit): SourceKey | undefined {
  if (!source) return;
  if (fetchOptions?.headers) fetchOptions = { ...fetchOptions, headers: [...new Headers(fetchOptions.headers)] };
  if (typeof source === 'string' || source instanceof URL) return { source: absolute(source), fetchOptions };
  if (!['byteLength', 'size', 'frame', 'kind'].some((key) => key in Object(source))) {
    throw new TypeError('A source is a URL, a Blob, bytes, a FrameSource, or made by spriteSheet or frameSequence.');
  }
  return { source, fetchOptions };
}

function absolute(url: string | URL): string {
  try {
    return new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href).href;
  } catch {
    // On a server there is no base. In a page, the download will name the fault.
    return String(url);
  }
}
