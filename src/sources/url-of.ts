import type { ImportedImage, Source } from './source.ts';

/** The URL of a source that is one file, as it was written. */
export function urlOf(source: Source | null | undefined): string | undefined {
  if (source instanceof URL) return source.href;
  const url = (source as ImportedImage | undefined)?.src ?? source;
  return typeof url === 'string' ? url : undefined;
}
