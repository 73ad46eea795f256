import type { ImageFormat } from '../../base/image-types.ts';
import type { Pivot, Size } from '../../base/pixel-types.ts';
import type { Tag } from '../../base/play-order.ts';
import type { FlashResult } from '../../kernels/flash/flash-kernel.ts';
import type { WorkerSettings } from '../../base/settings.ts';
import type { Purpose, ScanBatch } from '../../worker/messages/decoding.ts';
import type { FrameDemand } from './frame-demand.ts';
import type { nearestFrame } from './nearest-frame.ts';

export type DrawingContext = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** One frame, ready to paint. Its size is that of its pixels, which may be below the animation's. */
export interface Picture extends Size {
  /** The pixels, where they are one bitmap. */
  readonly bitmap?: ImageBitmap;
  /** The pixels, where they are plain RGBA. They are empty some time after `close`. */
  readonly pixels?: ImageData;
  /** The memory that `close` frees. 0 for a part of a sheet. */
  readonly bytes: number;
  /** Turns true once the animation could make a better one, which it tells by `onChange`. */
  readonly isOutdated?: boolean;
  /** Draws the whole frame over a rectangle, and leaves the context's state as it was. */
  draw(context: DrawingContext, x: number, y: number, width: number, height: number): void;
  /** A quicker way to replace all that a canvas of its own size holds. */
  put?(context: DrawingContext): void;
  close(): void;
}

export interface AnimationInfo extends Size {
  durations: readonly number[];
  loopCount: number;
  /** False while more frames may arrive. */
  complete: boolean;
  format?: ImageFormat;
  tags?: readonly Tag[];
  /** The one point that the pivots of all frames lie on. */
  pivot?: Pivot;
  warnings?: readonly string[];
  /**
   * Set where only the browser's `<img>` can show the file. The animation then has just its first frame, which lasts 0 if
   * the file is known not to move.
   */
  fallback?: ImageAttributes;
  /** In place of `warnings`, where no view is there to put an `<img>` in its canvas's place. */
  warningsWithoutView?: readonly string[];
}

/** How an `<img>` is to request a file. */
export interface ImageAttributes {
  src: string;
  crossOrigin?: 'anonymous' | 'use-credentials';
  referrerPolicy?: ReferrerPolicy;
}

/** Memory for frames that are plain pixels, which is used again once they are closed. */
export interface SpareBuffers {
  /** Up to `count` buffers for frames of this size. */
  take(count: number, size: Size): ArrayBuffer[];
  /** Takes over a buffer, which becomes a spare when the picture is closed. */
  toPicture(buffer: ArrayBuffer, size: Size): Picture;
}

export interface FrameRequest {
  /** The frames wanted, the most pressing first. */
  indexes: readonly number[];
  /** The size to make them, if the animation is `scalable`. */
  size: Size;
  purpose: Purpose;
  /** Whether they will be closed once they have been shown, so that their memory is worth reusing. */
  arePassing?: boolean;
  buffers: SpareBuffers;
  /**
   * Set while play goes backward: how many frames before these the cache has room for, and whether it `has` one. An
   * animation that must decode them on its way may deliver them too.
   */
  roomBefore?: number;
  has?(index: number): boolean;
  /** For an animation that `scans`: looks for flashes in these frames. The request resolves to what it found. */
  scan?: ScanBatch;
  signal: AbortSignal;
  /** Takes over each picture as it is made, also after an abort. */
  deliver(index: number, picture: Picture): void;
}

/** An opened source: what the player needs, whatever the frames are made from. */
export interface Animation {
  /** Replaced, never changed in place. */
  readonly info: AnimationInfo;
  /** Whether pictures come at the requested size. If not, they come at full size. */
  readonly scalable?: boolean;
  /** How many frames it may have to decode to reach one, if it has no checkpoints. Going backward, they are worth keeping. */
  readonly runLength?: number;
  /** Whether it can look for flashes where it decodes. */
  readonly scans?: boolean;
  /** Memory held beside the pictures, such as a sheet. Unless it is `scalable`, pictures then cost nothing. */
  readonly sheetBytes?: number;
  /** Memory that checkpoints hold now. */
  readonly checkpointBytes?: number;
  /** Set if its frames depend on nothing: how many it can make side by side. */
  readonly lanes?: number;
  /** The frames that are listed, but whose own files have yet to arrive. */
  readonly missing?: ReadonlySet<number>;
  /** Set if a seek may take long enough that a cached frame should show meanwhile. It picks that frame. */
  readonly standIn?: typeof nearestFrame;
  /** Hears what the players want, and says what the cache is to do for them. The cache `has` what it holds or is making. */
  refine?(demands: FrameDemand[], has: (index: number) => boolean): FrameDemand[];
  /** Resolves once every frame that exists is delivered. Requests may overlap. A failure ends the animation with an error. */
  request(request: FrameRequest): Promise<FlashResult | void>;
  /** Sets how much memory checkpoints may take, and whether to lay them while idle. */
  allowCheckpoints?(bytes: number, layWhenIdle: boolean): void;
  /** Says that no frame will be needed for a while, so that working memory can go. */
  rest?(): void;
  /** What there is of a first frame that is still arriving. */
  preview?(): Promise<Picture | undefined>;
  /** The file as downloaded. */
  file?(): Promise<Blob>;
}

/** How much of a file has arrived. For a `frameSequence`, it counts files instead of bytes. */
export interface LoadProgress {
  /** Bytes so far, or files. */
  loaded: number;
  /** All bytes, where the server says, or all files. */
  total: number | undefined;
}

export interface OpenContext extends WorkerSettings {
  /** Aborted when the animation is no longer needed: stop loading, and free all that it holds. */
  signal: AbortSignal;
  fetchOptions?: RequestInit;
  /** The time by the player's clock. */
  now(): number;
  /** Waits by the player's clock. Returns the function that cancels the wait. */
  after(delay: number, callback: () => void): () => void;
  onProgress(progress: LoadProgress): void;
  /** Call after `info` was replaced. */
  onChange(): void;
  /** Call if another animation takes this one's place before its first frame. */
  onReplace(animation: Animation): void;
  /** Call if the animation is lost after it has opened. */
  onError(error: Error): void;
}
