import type { FrameSource } from '../base/frame-source.ts';
import type { Limits } from '../base/limits.ts';
import type { Frame } from '../base/pixel-types.ts';
import type { EncodeOptions, EncodeProgress } from '../codec/parts/writing/encode-options.ts';

/** Which frames of a video to give, and how large. */
export interface OpenVideoOptions {
  /** Where the clip starts, in milliseconds. Default 0. */
  start?: number;
  /** Where it ends, in milliseconds. Defaults to the end of the video. */
  end?: number;
  /** The most frames a second. Frames are left out to reach it, and never repeated. */
  frameRate?: number;
  /** The width in pixels; the height follows. Defaults to the video's own. */
  width?: number;
  /** What the file may ask for. */
  limits?: Partial<Limits>;
  /** Stops the opening and closes the clip, whose work then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Frames of a video, decoded when they are asked for. It can be iterated more than once. */
export interface VideoClip extends FrameSource, AsyncIterable<Frame> {
  /** The width of its frames, in pixels. */
  readonly width: number;
  /** The height of its frames, in pixels. */
  readonly height: number;
  /** The number of frames. */
  readonly frameCount: number;
  /** How long each frame is shown, in milliseconds. */
  readonly durations: readonly number[];
  /** The sum of `durations`. */
  readonly duration: number;
  /** Always 0, which is forever: a video stores no loop count. */
  readonly loopCount: number;
  /** Damage that the good frames survived. */
  readonly warnings: readonly string[];
  /** Any frame, yours to keep. They come fastest in order, forward or backward. */
  frame(index: number, options?: { signal?: AbortSignal }): Promise<Frame>;
  /** Gives the decoder and the file back. */
  close(): void;
}

/** How to write a video. */
export interface EncodeVideoOptions {
  /** MP4 holds H.264, and WebM holds VP9 or else VP8. */
  format: 'mp4' | 'webm';
  /** From 0 (smallest) to 1 (best). Default 0.7. */
  quality?: number;
  /** The `[r, g, b]` that shows through transparent pixels. Without it, WebM keeps them, and MP4 has white. */
  matte?: readonly number[];
  /** As for `encodeImage`. */
  limits?: EncodeOptions['limits'];
  /** Stops the encode, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as frames are encoded. */
  onProgress?: (progress: EncodeProgress) => void;
}
