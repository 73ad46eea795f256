import type { PlayerState } from '../../player/types.ts';
import type { Attributes } from '../dom/attributes.ts';
import type { Shell } from '../shell/shell.ts';

/** Not a live region: a feed of players that stall now and then would never stop talking. */
export function describeSpinner({ status, buffering }: PlayerState, { labels }: Shell): Attributes | undefined {
  const isLoading = status === 'loading';
  if (!isLoading && !buffering) return;
  return { className: 'aik-spinner', role: 'progressbar', 'aria-label': isLoading ? labels.loading : labels.buffering };
}
