/** The order of play, in the words of CSS's `animation-direction`. */
export type Direction = 'normal' | 'reverse' | 'alternate' | 'alternate-reverse';

/** A part of an animation: its first and last frame, or the name of a tag. */
export type Segment = readonly [first: number, last: number] | string;

/** Whether it is a list of segments, and not one. */
export function isQueue(value: unknown): value is readonly Segment[] {
  return Array.isArray(value) && typeof value[0] !== 'number';
}

/** A named run of frames. */
export interface Tag {
  name: string;
  frames: readonly number[];
  direction?: Direction;
  loopCount?: number;
  /** For each of its frames that is a copy at another speed, the frame that it is a copy of. */
  originals?: ReadonlyMap<number, number>;
  /** The tag that play goes on with after one play of this one. The source has it, and it may lead back here. */
  next?: string;
}
