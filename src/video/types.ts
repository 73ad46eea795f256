import type { FrameSource } from '../base/frame-source.ts';
import type { Limits } from '../base/limits.ts';
import type { Frame } from '../base/pixel-types.ts';
import type { EncodeOptions, EncodeProgress } from '../codec/parts/writing/encode-options.ts';

/** Which frames of a video to give, and how large. */
export interface OpenVideoOptions {
  /** Where the clip starts, in milliseconds. Default 0. The frames at either end of the clip are shortened to fit. */
  start?: number;
  /** Where it ends, in milliseconds. Defaults to the end of the video. */
  end?: number;
  /** The most frames a second. Frames are left out to reach it, and never repeated. The clip keeps its length. */
  frameRate?: number;
  /** The width in pixels; the height follows. Defaults to the video's own. */
  width?: number;
  /** What the file may ask for, however the clip is trimmed. Defaults to the page's limits. */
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
  /**
   * How long each frame is shown, in milliseconds. The times are the same in a player.
   *
   * - The last frame stays while the sound goes on. If the picture starts after the sound, the first frame shows from
   *   the start.
   * - If picture and sound both start late, as in a piece of a longer recording, times count from the piece's own
   *   start. A `<video>`'s `currentTime` keeps the recording's times instead.
   * - All of an MP4's edit list is played, each part at its own rate. A frame that is played twice counts as two
   *   frames. During an empty edit, the frame before stays.
   */
  readonly durations: readonly number[];
  /** The sum of `durations`. */
  readonly duration: number;
  /** Always 0, which is forever: a video stores no loop count. */
  readonly loopCount: number;
  /** Whether the file has a sound track. A clip holds none of it, so a file made from its frames is silent. */
  readonly hasSound: boolean;
  /** Damage that the good frames survived. */
  readonly warnings: readonly string[];
  /** Any frame, yours to keep. They come fastest in order, forward or backward. */
  frame(index: number, options?: { signal?: AbortSignal }): Promise<Frame>;
  /** Gives the decoder and the file back. */
  close(): void;
}

/** How to write a video. */
export interface EncodeVideoOptions {
  /** MP4 holds H.264, with its index first. WebM holds VP9, or else VP8. */
  format: 'mp4' | 'webm';
  /**
   * From 0 (smallest) to 1 (best). Default 0.7. It sets the bits for a frame, which each browser spends its own way.
   */
  quality?: number;
  /**
   * The `[r, g, b]` that shows through transparent pixels. Without it, WebM keeps them, and MP4 has white. Chromium
   * stores a WebM's alpha exactly from the default `quality` up. A player that ignores the alpha shows white behind the
   * shapes.
   */
  matte?: readonly number[];
  /** As for `encodeImage`. */
  limits?: EncodeOptions['limits'];
  /** Stops the encode, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as frames are encoded. */
  onProgress?: (progress: EncodeProgress) => void;
}
