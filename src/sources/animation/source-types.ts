import type { Pixels } from '../../base/pixel-types.ts';

/** An encoded image: where it is, or its bytes. */
export type FileSource = string | URL | Blob | ArrayBuffer | Uint8Array;

/** A source made by `video`, of `animated-image-kit/video`. */
export interface VideoSource {
  /** Tells it from other sources. */
  readonly kind: 'video';
  /** The file: where it is, or its bytes. */
  readonly src: string | Blob | ArrayBuffer | Uint8Array;
}

/** Frames of your own making. */
export interface FrameSource {
  /** The width of the animation, in pixels. */
  readonly width: number;
  /** The height of the animation, in pixels. */
  readonly height: number;
  /** How long each frame is shown, in milliseconds. */
  readonly durations: readonly number[];
  /** The total number of plays. The default, 0, is forever. */
  readonly loopCount?: number;
  /** Makes a frame. The player copies it and never closes it, so one canvas or buffer can serve every call. */
  frame(
    index: number,
    options: { signal: AbortSignal },
  ): Pixels | CanvasImageSource | Promise<Pixels | CanvasImageSource>;
}
