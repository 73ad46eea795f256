import type { EncodeFormat, EncodeOptions } from '../../codec/parts/writing/encode-options.ts';
import type { RecorderInput } from '../capture/frame-grabber.ts';
import type { CaptureSource } from '../capture/live-source.ts';

/**
 * How to record. The options of the encoder apply too, but for `targetBytes`. A recording has no `maxTotalPixels`
 * unless you give one.
 */
export interface RecorderOptions extends Omit<EncodeOptions, 'format' | 'targetBytes'> {
  /** The format to write. Default `'gif'`. */
  format?: EncodeFormat;
  /** The width that frames are scaled to. Defaults to what follows from the first frame. */
  width?: number;
  /** The height that frames are scaled to. Defaults to what follows from the first frame. */
  height?: number;
  /** Frames a second; in `'realtime'` mode, the most that are kept. Default 25. */
  frameRate?: number;
  /**
   * With `'render'`, each frame lasts 1/`frameRate` and none is lost. With `'realtime'`, each lasts until the next.
   * Defaults to `'render'`, or to `'realtime'` for a recording that `capture` starts.
   */
  mode?: 'realtime' | 'render';
  /** The recording has failed and stopped. `finish` rejects with the same error. */
  onError?: (error: Error) => void;
}

/** Writes frames into one file as they come. Encoding runs in a worker, or in Node on a thread. */
export interface Recorder {
  /**
   * Adds a frame, which is copied at once. In `'render'` mode it waits until the encoder has room. In `'realtime'` mode
   * it never waits, and drops the frame instead. A frame of the first one's shape is scaled to fill the recorder's
   * size. A frame of another shape, as from a canvas that was resized, is fitted inside, between clear bars.
   */
  add(frame: RecorderInput): Promise<void>;
  /**
   * Adds frames from a source by itself, until `finish` or `cancel`. A later call switches the source. The recording
   * ends on what the source shows at `finish`. A stream's tracks are not stopped. Browsers slow timers in a hidden tab,
   * so expect fewer frames there.
   *
   * A WebGL canvas is copied after each draw, so it may be drawn on demand. To hear of draws, the recorder wraps the
   * drawing methods of WebGL and its extensions until the capture ends. A picture that reached the screen before this
   * call usually cannot be read. The recording then starts at the next draw, and `finish` rejects if there is none. A
   * draw by a method that you bound before this call is not heard, and is recorded only if it can still be read at the
   * next frame.
   *
   * A clear canvas cannot be told from a WebGL canvas that was wiped, so `frameCount` stays 0 until the first picture.
   * If the canvas is not WebGL, a real-time recording then gets the clear time as its first frame.
   */
  capture(source: CaptureSource): void;
  /** Ends the recording, and resolves to the file. */
  finish(): Promise<Blob>;
  /** Stops and discards the recording. What is pending rejects with an `AbortError`. */
  cancel(): void;
  /** The frames kept so far. */
  readonly frameCount: number;
  /** The frames left out, because the encoder was behind or they came faster than `frameRate`. */
  readonly droppedFrames: number;
}
