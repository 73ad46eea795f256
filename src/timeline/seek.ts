/** A move to a frame, a time or the start, and then on by some frames. With none of the three, it starts in place. */
export interface Seek {
  frame?: number;
  /** Which place in the segment is meant, where a tag lists `frame` twice. */
  position?: number;
  time?: number;
  rewind?: boolean;
  by?: number;
  /** Whether it comes from a controlled `frame`. Beside one, any other seek is only a proposal. */
  isControlled?: boolean;
}

/** Of two seeks the later wins, but steps add up. */
export function combineSeeks(earlier: Seek | undefined, later: Seek): Seek {
  if (!earlier || later.by === undefined) return later;
  return { ...earlier, by: (earlier.by ?? 0) + later.by };
}
