import type { ImageErrorCode } from '../base/image-error.ts';
import type { ImageFormat } from '../base/image-types.ts';
import type { LoadProgress } from '../sources/animation/animation.ts';
import type { Direction, Segment } from '../base/play-order.ts';
import type { Source } from '../sources/source.ts';

/**
 * How far a player's source has come. With `'fallback'`, only the browser's `<img>` can play it.
 *
 * A fallback ignores seeks, `segment`, `direction`, `playbackRate`, `loopCount`, `sync` and `pauseWhen`, and never
 * calls `onFrameChange`, `onSegmentChange`, `onMarker`, `onLoop` or `onEnd`. Without CORS headers, its `snapshot` and `file` reject. Without React,
 * `playing` stays false and `warnings` says why. An SVG with no animation is always shown as an `<img>`, and has a
 * `duration` of 0. Scripts in an SVG never run.
 */
export type PlayerStatus = 'idle' | 'loading' | 'ready' | 'fallback' | 'error';

/** A circumstance that holds playback without changing `playing`. */
export type PauseReason = 'offscreen' | 'hidden' | 'blurred' | 'scrolling';

/** Why a player cannot play: an `ImageError` for bad data, and another error for a bad option or source. */
export interface PlayerError extends Error {
  /** The kind of failure, if it is an `ImageError`. */
  readonly code?: ImageErrorCode;
}

/**
 * How a player plays. Each can be changed later with `update`. `null` counts as left out, and a value of the wrong
 * type, such as `flashGuard: 'false'`, is a bad option. A callback that throws is reported, and playback continues.
 */
export interface PlayerOptions {
  /**
   * Start without being asked, unless the user prefers reduced motion. Defaults to the page's setting, true.
   *
   * A change between `true` and `false` outranks an earlier play or pause. Turning it on also restarts an animation
   * that has ended, and renews `autoPlayLimit`.
   */
  autoPlay?: boolean;
  /** Pause after playing by itself for this many milliseconds. */
  autoPlayLimit?: number;
  /** The frame to start on. Defaults to the first in the order of play. */
  defaultFrame?: number;
  /**
   * The total number of plays; 0 is forever. Defaults to the tag's or the file's own. When the direction alternates,
   * each pass is one play. Raising the count after the end resumes play.
   */
  loopCount?: number;
  /** The speed, above 0. Default 1. */
  playbackRate?: number;
  /** The order of play. Defaults to the tag's own, or `'normal'`. */
  direction?: Direction;
  /**
   * The part to play: its first and last frame, or the name of a tag. An end past the last frame counts as the last
   * frame. A start past the last frame is an error. So is an unknown tag, and that error lists the known ones.
   *
   * A list of segments is a queue, which plays each once in turn. `loopCount` applies to the last, and `direction` to
   * each. One play of a segment that alternates is one pass. Seeks, steps and controls go through the whole queue.
   */
  segment?: Segment | readonly Segment[];
  /**
   * Frames that call `onMarker`, by name, as in `{ step: [2, 6] }`. They count from the start of the source, whatever the
   * segment. A frame past the last is an error. A CreateJS frame's markers hold at each of its speeds.
   */
  markers?: Readonly<Record<string, readonly number[]>>;
  /**
   * Skip frames to keep time when the page is busy. Default true. With `false`, every frame is shown and the animation
   * slows down.
   */
  skipFrames?: boolean;
  /**
   * Shares the clock and seeks with other `sync` players that have the same source and timing. Each player pauses by
   * itself, and rejoins the others when it plays again. One that is given their queue joins it where they are. Default
   * false.
   */
  sync?: boolean;
  /** Image pixels for each CSS pixel: 2 for a "@2x" file. Default 1. */
  scale?: number;
  /**
   * When to hold playback. Default `['offscreen', 'hidden']`. Play resumes from the same place.
   *
   * `'offscreen'` includes `display: none`, `visibility: hidden` and `opacity: 0`. The last two take up to 0.6 seconds
   * to be noticed. With more than 32 views in sight, noticing them or a new zoom takes proportionally longer. A view in
   * a frame, a popup or a picture-in-picture window follows that window, even after being moved there.
   */
  pauseWhen?: readonly PauseReason[];
  /** `'all'` decodes every frame at once and keeps it, as far as the memory budget allows. Default `'auto'`. */
  buffer?: 'auto' | 'all';
  /** The most memory for this source's frames and checkpoints. The frame on screen is always kept. */
  maxBufferBytes?: number;
  /**
   * Passed to `fetch`, for headers or credentials. A `cache` mode that asks for a fresh file also stops the reuse of a
   * source whose last view has just unmounted.
   */
  fetchOptions?: RequestInit;
  /**
   * Checks frames for flashing before they are shown, and holds an animation that flashes until it is explicitly
   * played. Defaults to the page's setting, false.
   *
   * The first frame shows at once. Play then advances only to frames that have a second of checked play after them, and
   * `buffering` is true while it waits. If the guard's code fails to load, the status is `'error'`.
   *
   * When flashing is found, neither autoplay nor hover starts the player. A controlled `playing` is asked to turn
   * false, and is overruled if it does not. Only a later `play()`, press of the play button or change of `playing` to
   * true overrides the guard, and that lasts until the source changes. If the verdict clears, as when the view shrinks,
   * play continues.
   *
   * A change of size, rate, direction, segment or loop count starts a new check. An animation that is restarted within
   * a second of its end is judged as a loop.
   *
   * The size is that of the player's largest canvas, with its `object-fit` and transforms. A change to those is noticed
   * within three frames, or within a second while the view is held. A transform that shrinks a view is ignored, because
   * such a view is often about to grow. A player with no canvas is judged at its natural size, so set `scale` to 0.25
   * if you `draw` it four times as large.
   */
  flashGuard?: boolean;
  /** The first frame of a source is on screen. The state's `frameCount` counts only the frames that have arrived. */
  onLoad?: (state: PlayerState) => void;
  /** More of the file has arrived, or another file of a sequence. */
  onProgress?: (progress: LoadProgress) => void;
  /**
   * The source cannot be played. Bad data gives an `ImageError`. In a component or `usePlayer`, a bad option is
   * reported here too, and the status stays `'error'` until the option is corrected. Without `onError`, a development
   * build logs it.
   */
  onError?: (error: PlayerError) => void;
  /** `playing` has changed. */
  onPlayingChange?: (playing: boolean) => void;
  /** Another frame is on screen. Not called for the first picture. */
  onFrameChange?: (frame: number) => void;
  /** Play has gone on to the next segment of a queue. It is not called for the first, or for a seek. */
  onSegmentChange?: (segment: Segment) => void;
  /**
   * Play has reached or skipped a frame of `markers`. That includes the first frame when play starts from the beginning,
   * but not a frame that a seek has chosen. It comes before that frame's `onFrameChange`, unless `frame` is controlled.
   */
  onMarker?: (name: string) => void;
  /** One play has ended and the next begins. In a queue, only the last segment has plays. */
  onLoop?: () => void;
  /** The last play has ended. */
  onEnd?: () => void;
}

/** A player at one moment. A change makes a new object. */
export interface PlayerState {
  /** How far the source has come. */
  readonly status: PlayerStatus;
  /** Whether it is meant to play. `pauseWhen` and `buffering` hold the clock without changing this. */
  readonly playing: boolean;
  /**
   * Whether play is waiting for a frame to arrive or be decoded. It is also true while a nearby frame of a sequence or a
   * video stands in for that of a seek.
   */
  readonly buffering: boolean;
  /** Whether the last play has ended. */
  readonly ended: boolean;
  /** The frame on screen. */
  readonly frame: number;
  /** The number of frames. In an encoded file, it grows until `complete`. */
  readonly frameCount: number;
  /** The frames in play: those of the segment, or of each in a queue, in their listed order, whatever the direction, or else all. */
  readonly segmentFrames: readonly number[];
  /** @internal Where `frame` is in `segmentFrames`, which may list it twice. */
  readonly position: number;
  /** The position from the start of frame 0, in milliseconds, as of the last frame change, pause or seek. */
  readonly time: number;
  /** The sum of `durations`. */
  readonly duration: number;
  /** How long each frame is shown, in milliseconds. */
  readonly durations: readonly number[];
  /** The total number of plays in force; 0 is forever. */
  readonly loopCount: number;
  /** The speed in force. */
  readonly playbackRate: number;
  /** The width of the source, in its own pixels. */
  readonly width: number;
  /** The height of the source, in its own pixels. */
  readonly height: number;
  /**
   * The point that an atlas's frames line up on, in the source's own pixels from its top left corner. It may lie outside
   * the picture, or between pixels. It is undefined if the source has no pivots.
   */
  readonly pivot: { readonly x: number; readonly y: number } | undefined;
  /** The source's pixels for each CSS pixel. */
  readonly scale: number;
  /** The format of an encoded file. */
  readonly format: ImageFormat | undefined;
  /** The names of the tags of a sprite sheet or sequence. */
  readonly tags: readonly string[];
  /**
   * The share of the file that has arrived, from 0 to 1. Unknown while a server sends it without its length. For a
   * `frameSequence`, it is the share of the files that have arrived or failed.
   */
  readonly progress: number | undefined;
  /** Whether every frame has arrived. Reverse play of an encoded file waits for this. */
  readonly complete: boolean;
  /** Damage that the good frames survived. */
  readonly warnings: readonly string[];
  /**
   * Whether the flash guard has found flashing, as the animation is shown now. It is false once the whole animation has
   * passed, or if the view is too small to fail. It is undefined until then, when the pixels cannot be read, and with
   * no guard. A paused player checks only the opening frames.
   */
  readonly flashing: boolean | undefined;
  /** @internal Set while a view's `<img>` shows the file. */
  readonly isNative?: true;
  /** Why the status is `'error'`. */
  readonly error: PlayerError | undefined;
}

/** How to make a thumbnail. */
export interface ThumbnailOptions {
  /** The width in pixels; the height follows. Defaults to the full width. */
  width?: number;
  /** Cancels the work. */
  signal?: AbortSignal;
}

/** Plays one source on any number of canvases. Its functions need no `this`. */
export interface Player {
  /**
   * Paints on a canvas, and starts loading. Returns the function that detaches it. The canvas takes the source's size
   * unless CSS gives it another. A canvas outside the document counts as on screen, and gets the full size.
   */
  attach(canvas: HTMLCanvasElement): () => void;
  /**
   * Starts loading, or tries again after an error. Resolves when the first frame is ready. Once the component
   * that called `usePlayer` has gone, it rejects with an `AbortError`, as do `snapshot`, `file` and `thumbnail`.
   */
  load(): Promise<void>;
  /** Plays something else. The last picture stays until the new one is ready. With no source, only a view goes blank. */
  setSource(source: Source | null | undefined): void;
  /** Plays from where it is, or afresh after the end. */
  play(): void;
  /** Holds the frame and the time left in it. */
  pause(): void;
  /**
   * Plays to a frame, or the nearest in the segment, and pauses there. It goes forward or back, at the frames' own
   * durations and the `playbackRate`. With `wrap`, it takes the shorter way round, and passing the end calls `onLoop`.
   *
   * It settles once it has arrived, or once a seek, `play`, `pause`, another `playTo` or a new source has taken over. A
   * seek leaves the player paused. Like any play, it is held while `pauseWhen` applies.
   */
  playTo(frame: number, options?: { wrap?: boolean }): Promise<void>;
  /** Pauses and rewinds. */
  stop(): void;
  /**
   * Goes to a frame, or the nearest in the segment. Settles once it is painted or superseded. A frame that is still
   * downloading is waited for, and a sequence, a storyboard or a video shows its nearest frame meanwhile. If a tag lists
   * the frame twice, this goes to its first place.
   */
  seek(frame: number): Promise<void>;
  /** Goes to a time in milliseconds, counted from the start of frame 0. Settles once it is painted or superseded. */
  seekTime(time: number): Promise<void>;
  /** Moves by a number of frames, wrapping round within the segment. Settles once it is painted or superseded. */
  step(count?: number): Promise<void>;
  /**
   * Draws the current frame into a context of your own, by default at (0, 0) and full size. A player whose views are
   * small keeps small frames until the first `draw`. Subscribers are called again once the sharp picture is ready.
   */
  draw(
    context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
    x?: number,
    y?: number,
    width?: number,
    height?: number,
  ): void;
  /** The current frame as a PNG, at full size. */
  snapshot(): Promise<Blob>;
  /** The file as downloaded, once it is whole. */
  file(): Promise<Blob>;
  /** A picture of any frame, made without disturbing playback. It is yours to close. */
  thumbnail(index: number, options?: ThumbnailOptions): Promise<ImageBitmap>;
  /** Changes the given options. `undefined` restores a default. */
  update(options: PlayerOptions): void;
  /** The current state. */
  getState(): PlayerState;
  /** Calls the listener after each change of state or picture. Returns the function that unsubscribes. */
  subscribe(listener: (state: PlayerState) => void): () => void;
  /** Stops for good, and frees what it holds. */
  destroy(): void;
}
