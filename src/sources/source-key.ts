import { sameValue } from '../base/same-value.ts';
import type { ResolvedSource } from './resolve-source.ts';

/** A source and how it is fetched, spelled one way. */
export interface SourceKey extends ResolvedSource {
  fetchOptions: RequestInit | undefined;
}

/** Makes the headers a sorted list. */
export function sourceKey(resolved: ResolvedSource, fetchOptions?: RequestInit): SourceKey {
  if (fetchOptions?.headers) fetchOptions = { ...fetchOptions, headers: [...new Headers(fetchOptions.headers)] };
  return { ...resolved, fetchOptions };
}

/** Whether two keys name the same download. Its priority changes only how soon it comes. */
export function sameKey(a: SourceKey | undefined, b: SourceKey | undefined): boolean {
  const optionsOf = (key?: SourceKey): unknown => ({ ...key?.fetchOptions, priority: undefined });
  return sameValue(a?.source, b?.source) && sameValue(optionsOf(a), optionsOf(b));
}
