import type { Frame } from '../../base/pixel-types.ts';

/** Frames that are made on demand, as by `openVideo` of `animated-image-kit/video`. */
export interface FrameClip extends AsyncIterable<Frame> {
  /** The width of its frames, in pixels. */
  readonly width: number;
  /** The height of its frames, in pixels. */
  readonly height: number;
  /** How long each frame is shown, in milliseconds. */
  readonly durations: readonly number[];
  /** The total number of plays. The default, 0, is forever. */
  readonly loopCount?: number;
  /** Damage that the good frames survived. */
  readonly warnings?: readonly string[];
  /** Gives new pixels each time. */
  frame(index: number): Promise<Frame>;
}

/** Told by its shape, since this entry cannot import that one. */
export function isClip(input: unknown): input is FrameClip {
  const { frame, durations } = Object(input) as Partial<FrameClip>;
  return typeof frame === 'function' && Array.isArray(durations) && Symbol.asyncIterator in Object(input);
}
