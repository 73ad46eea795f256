/** The order of play, in the words of CSS's `animation-direction`. */
export type Direction = 'normal' | 'reverse' | 'alternate' | 'alternate-reverse';

/** A named run of frames. */
export interface Tag {
  name: string;
  frames: readonly number[];
  direction?: Direction;
  loopCount?: number;
  /** The tag that play goes on with after one play of this one. The source has it, and it may lead back here. */
  next?: string;
}
