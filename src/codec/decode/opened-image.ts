import type { FrameSource } from '../../base/frame-source.ts';
import type { FrameInfo, IconPicture, ImageFormat, ImageMetadata } from '../../base/image-types.ts';
import type { Limits } from '../../base/limits.ts';
import type { Frame, Pixels } from '../../base/pixel-types.ts';

/**
 * What `openImage` reads. A stream of Node's is an async iterable of bytes.
 * Bytes are not copied, so leave them unchanged while the image is open.
 */
export type ImageInput =
  Uint8Array | ArrayBuffer | Blob | Response | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** How to open an image. */
export interface OpenOptions {
  /** Closes the image. What is pending rejects with the signal's reason. */
  signal?: AbortSignal;
  /** What the file may ask for. */
  limits?: Partial<Limits>;
  /** Read only this many frames, and ignore the rest. Metadata that comes after those frames may be missed. */
  maxFrames?: number;
  /**
   * In an icon file, an index into `pictures`. Defaults to the largest. Among pictures of one size, ICO takes the one
   * that its directory lists with the most colours.
   */
  picture?: number;
}

/** How to get a frame. */
export interface FrameOptions {
  /** A buffer of `width × height × 4` bytes, or pixels of that size, to write into. */
  into?: Uint8ClampedArray | Uint8Array | Pixels;
  /** Gives up on this frame. */
  signal?: AbortSignal;
}

/** An indexed file whose frames are decoded on demand. Iterating it follows a stream as it arrives. */
export interface OpenedImage extends FrameSource, AsyncIterable<Frame> {
  /** The format, as told by the bytes. */
  readonly format: ImageFormat;
  /** The format's media type. */
  readonly mimeType: string;
  /** The width of every composited frame. */
  readonly width: number;
  /** The height of every composited frame. */
  readonly height: number;
  /** Whether any pixel may be less than opaque. */
  readonly hasAlpha: boolean;
  /** The number of frames, which grows until `complete`. */
  readonly frameCount: number;
  /** How long each frame is shown, in milliseconds. Read it again for the frames that have arrived since. */
  readonly durations: readonly number[];
  /** The total number of plays; 0 is forever. A GIF stores its repeats, so one that stores 2 has a `loopCount` of 3. */
  readonly loopCount: number;
  /** Where each stored frame lies and how it is shown. */
  readonly frames: readonly FrameInfo[];
  /** The pictures of an icon file; empty for other formats. */
  readonly pictures: readonly IconPicture[];
  /** What the file carries beside its pixels. */
  readonly metadata: ImageMetadata;
  /** Damage that the good frames survived. */
  readonly warnings: readonly string[];
  /** Whether every frame is known. */
  readonly complete: boolean;
  /**
   * Resolves once every frame is known. If a stream fails, this promise, the iterator and any encode reject with
   * `'network'`. `frame` can still read the frames that came before the failure.
   */
  readonly completed: Promise<void>;
  /**
   * The whole composited frame, yours to keep. Any order works. Waits for a frame that is still arriving. After the
   * first step back, the image keeps up to 32 MiB of checkpoints, which make later seeks quick. Reading backward
   * takes as much again, or for large frames, up to 128 MiB.
   */
  frame(index: number, options?: FrameOptions): Promise<Frame>;
  /** The frame as stored, not composited. */
  patch(index: number): Promise<Frame>;
  /** As much of the first frame as has arrived. The rest is transparent. */
  preview(): Promise<Pixels>;
  /**
   * Frees the memory, and ends a stream. The rest of a server's request is skipped, so that it can still be answered.
   * The same holds for an HTTP/2 stream, a socket, and a file of a form that busboy parses.
   */
  close(): void;
}
