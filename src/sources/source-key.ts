import type { Size } from '../base/pixel-types.ts';
import { sameValue } from '../base/same-value.ts';
import type { ImportedImage, Source } from './source.ts';

/** A source, spelled one way. */
export interface SourceKey {
  source: Exclude<Source, URL | ImportedImage>;
  fetchOptions: RequestInit | undefined;
  /** The size that the caller gave with it. */
  size?: Size;
}

/** Checks a source, and makes URLs absolute and headers a sorted list. */
export function sourceKey(source: Source | null | undefined, fetchOptions?: RequestInit): SourceKey | undefined {
  if (!source) return;
  if (fetchOptions?.headers) fetchOptions = { ...fetchOptions, headers: [...new Headers(fetchOptions.headers)] };
  if (typeof source === 'string' || source instanceof URL) return { source: absolute(source), fetchOptions };
  if (isImported(source)) {
    const { src, width = 0, height = 0 } = source;
    const size = width > 0 && height > 0 ? { width, height } : undefined;
    return src ? { source: absolute(src), fetchOptions, size } : undefined;
  }
  if (!['byteLength', 'size', 'frame', 'kind'].some((key) => key in Object(source))) {
    throw new TypeError('A source is a URL, a Blob, bytes, a FrameSource, or made by spriteSheet or frameSequence.');
  }
  return { source, fetchOptions };
}

/** Whether two keys name the same download. Its priority changes only how soon it comes. */
export function sameKey(a: SourceKey | undefined, b: SourceKey | undefined): boolean {
  const optionsOf = (key?: SourceKey): unknown => ({ ...key?.fetchOptions, priority: undefined });
  return sameValue(a?.source, b?.source) && sameValue(optionsOf(a), optionsOf(b));
}

function isImported(source: Source): source is ImportedImage {
  const { src, frame, kind } = source as { src?: unknown; frame?: unknown; kind?: unknown };
  return typeof src === 'string' && !frame && kind !== 'video';
}

function absolute(url: string | URL): string {
  try {
    return new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href).href;
  } catch {
    // On a server there is no base. In a page, the download will name the fault.
    return String(url);
  }
}
