import type { Pixels } from './pixel-types.ts';

/**
 * Frames by index. An opened image, an `ImageFrames` list and a video clip each are one, and you can write your own.
 * Whatever takes frames takes any of them, and leaves it open.
 *
 * A player whose source has been closed fails at the next frame that it has to make. An opened image is decoded on the
 * page, so give a player the file itself where you can.
 */
export interface FrameSource {
  /** The width of the animation, in pixels. A frame of another size is stretched to it. */
  readonly width: number;
  /** The height of the animation, in pixels. */
  readonly height: number;
  /** How long each frame is shown, in milliseconds. */
  readonly durations: readonly number[];
  /** The total number of plays. The default, 0, is forever. */
  readonly loopCount?: number;
  /** Damage that the good frames survived. */
  readonly warnings?: readonly string[];
  /**
   * Makes a frame. The result is copied and never closed, so one canvas or buffer can serve every call. Frames may be
   * asked for in any order, and more than once. `signal` aborts when the frame is not wanted any more.
   *
   * An async `frame` may reuse its canvas or buffer too. If calls that overlap give the same one, those frames are asked
   * for again, and later calls take turns.
   *
   * `encodeImage` and `findFlash` need `OffscreenCanvas` to read a canvas or a bitmap. Before Safari 16.4 and Firefox
   * 105, return pixels to them.
   */
  frame(
    index: number,
    options: { signal: AbortSignal },
  ): Pixels | CanvasImageSource | Promise<Pixels | CanvasImageSource>;
}

export function isFrameSource(value: unknown): value is FrameSource {
  return typeof (value as Partial<FrameSource> | undefined)?.frame === 'function';
}
