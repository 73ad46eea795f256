import { absoluteUrl } from '../../sources/fetching/absolute-url.ts';
import type { ImportedImage, Source } from '../../sources/source.ts';
import { urlOf } from '../../sources/url-of.ts';
import type { Candidate } from './src-set.ts';

/** A source, and its pixels for each CSS pixel if a `srcSet` gave that. */
export interface ChosenSource {
  src?: Source | null;
  density?: number;
}

/** The source that a candidate stands for. `src` may be chosen long after it was given, so it counts from its `base`. */
export function sourceFor({ url, density }: Candidate, src: ChosenSource['src'], base?: string): ChosenSource {
  const written = urlOf(src);
  if (url || !written) return { src: url ?? src, density };
  const absolute = absoluteUrl(written, base);
  const isObject = written === (src as ImportedImage).src;
  return { src: isObject ? { ...(src as ImportedImage), src: absolute } : absolute, density };
}
