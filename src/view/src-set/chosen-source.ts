import { absoluteUrl } from '../../sources/fetching/absolute-url.ts';
import type { ImportedImage, Source } from '../../sources/source.ts';
import type { Candidate } from './src-set.ts';

/** A source, and its pixels for each CSS pixel if a `srcSet` gave that. */
export interface ChosenSource {
  src?: Source | null;
  density?: number;
}

/** The URL of a source that is one file, as it was written. */
export function urlOf(source: Source | null | undefined): string | undefined {
  if (source instanceof URL) return source.href;
  const url = (source as ImportedImage | undefined)?.src ?? source;
  return typeof url === 'string' ? url : undefined;
}

/** The source that a candidate stands for. `src` may be chosen long after it was given, so it counts from its `base`. */
export function sourceFor({ url, density }: Candidate, src: ChosenSource['src'], base?: string): ChosenSource {
  const written = urlOf(src);
  if (url || !written) return { src: url ?? src, density };
  const absolute = absoluteUrl(written, base);
  const isObject = written === (src as ImportedImage).src;
  return { src: isObject ? { ...(src as ImportedImage), src: absolute } : absolute, density };
}
