import { useMemo } from 'react';
import { pageBase } from '../sources/fetching/absolute-url.ts';

/** What the relative URLs of a prop count from: the page's base when the prop was given. */
export function useBaseUrl(prop: string | undefined): string | undefined {
  return useMemo(() => prop && pageBase(), [prop]);
}
