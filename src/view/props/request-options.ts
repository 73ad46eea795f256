import { withoutAbsent } from '../../base/without-absent.ts';
import { corsOptions } from './cors-options.ts';
import type { SourceProps } from './view-props.ts';

const REFERRER_POLICY =
  /^(no-referrer(-when-downgrade)?|(same-|strict-)?origin|(strict-)?origin-when-cross-origin|unsafe-url)$/;

/** Puts an `<img>`'s request attributes under `fetchOptions`. As there, a value that means nothing is passed over. */
export function requestOptions({
  crossOrigin,
  referrerPolicy,
  fetchPriority,
  fetchOptions,
}: SourceProps): RequestInit | undefined {
  const options = corsOptions(crossOrigin);
  if (REFERRER_POLICY.test(String(referrerPolicy))) options.referrerPolicy = referrerPolicy;
  if (fetchPriority === 'high' || fetchPriority === 'low') options.priority = fetchPriority;
  if (Object.keys(options).length === 0) return fetchOptions;
  return { ...options, ...withoutAbsent(fetchOptions ?? {}) };
}
