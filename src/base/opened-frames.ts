import type { Pivot } from './pixel-types.ts';
import type { Tag } from './play-order.ts';

/** What `openFrames` knows of a source beyond its frames. */
export interface Details {
  tags?: readonly Tag[];
  pivot?: Pivot;
}

/** The key under which it keeps that. A source that has this key makes a new bitmap for each call. */
export const DETAILS: unique symbol = Symbol();

/** Undefined unless the source comes from `openFrames`. */
export function detailsOf(source: object): Details | undefined {
  return (source as { [DETAILS]?: Details })[DETAILS];
}
