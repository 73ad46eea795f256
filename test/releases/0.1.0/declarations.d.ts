import type { ButtonHTMLAttributes } from 'react';
import type { HTMLAttributes } from 'react';

export declare const AnimatedImagePlayer: import('react').ForwardRefExoticComponent<
  AnimatedImagePlayerProps & import('react').RefAttributes<HTMLDivElement>
>;
export interface AnimatedImagePlayerProps extends AnimatedImageViewProps, LabelProps {
  controls?: 'full' | 'minimal';
  counter?: 'time' | 'frame';
}
export declare const AnimatedImageView: import('react').ForwardRefExoticComponent<
  AnimatedImageViewProps & import('react').RefAttributes<HTMLImageElement | HTMLCanvasElement>
>;
export interface AnimatedImageViewProps
  extends SourceProps, Omit<HTMLAttributes<HTMLElement>, keyof SourceProps | 'children'> {
  alt: string;
  player?: Player;
  width?: number | string;
  height?: number | string;
  poster?: string;
  playOnHover?: boolean;
}
export interface Atlas {
  frames?: object;
  textures?: readonly object[];
  animations?: object;
  meta?: object;
}
export interface AtlasOptions {
  atlas: Atlas | FileSource;
  image?: StillImage;
  duration?: FrameDuration;
}
export type Blend = 'source' | 'over';
export type CaptureSource = HTMLCanvasElement | OffscreenCanvas | HTMLVideoElement | MediaStream;
export type Color = readonly [red: number, green: number, blue: number, alpha?: number];
export interface Configuration extends WorkerSettings {
  memoryBudget?: number;
  autoPlay?: boolean;
}
export declare function configure(configuration: Configuration): void;
export interface ControlLabels {
  player: string;
  play: string;
  pause: string;
  previousFrame: string;
  nextFrame: string;
  scrubber: string;
  filmstrip: string;
  speed: string;
  loop: string;
  loading: string;
  buffering: string;
  error: string;
  retry: string;
  position: (position: FramePosition) => string;
  frameNumber: (frame: number) => string;
  frameCounter: (position: FramePosition) => string;
  timeCounter: (position: FramePosition) => string;
  time: (time: number) => string;
  rate: (rate: number) => string;
}
export interface Corners {
  topLeft?: Point;
  topRight?: Point;
  bottomLeft?: Point;
  bottomRight?: Point;
}
export declare function createEncoder(options: EncodeOptions): Encoder;
export declare function createPlayer(source?: Source, options?: PlayerOptions): Player;
export declare function createRecorder(options?: RecorderOptions): Recorder;
export declare function crop<Input extends Pixels>(pixels: Input, rect: Rect): Edited<Input>;
export declare function detectFormat(bytes: Uint8Array | ArrayBuffer): ImageFormat | undefined;
export type Direction = 'normal' | 'reverse' | 'alternate' | 'alternate-reverse';
export type Dispose = 'none' | 'background' | 'previous';
export declare function distort<Input extends Pixels>(
  pixels: Input,
  corners: Corners,
  options?: DistortOptions,
): Edited<Input>;
export declare function distortBounds(size: Size, corners: Corners, options?: DistortOptions): Rect;
export interface DistortOptions extends WarpOptions {
  mode?: 'bilinear' | 'perspective';
}
export declare function distortPoint(size: Size, corners: Corners, point: Point, options?: DistortOptions): Point;
export type Dither = 'none' | 'ordered' | 'diffusion';
export type Edited<Input extends Pixels> = Input extends Frame ? Frame : Pixels;
export type EncodeFormat = Exclude<ImageFormat, 'avif'>;
export declare function encodeImage(
  input: EncodeInput | Iterable<EncodeInput> | AsyncIterable<EncodeInput>,
  options: EncodeOptions,
): Promise<Uint8Array<ArrayBuffer>>;
export type EncodeInput = (Pixels | IndexedPixels) & Partial<Pick<Frame, 'duration'>>;
export interface EncodeOptions {
  format: EncodeFormat;
  loopCount?: number;
  quality?: number;
  lossless?: boolean;
  colors?: number;
  palette?: 'global' | 'local' | 'auto' | Uint8Array | readonly (readonly number[])[];
  dither?: 'none' | 'ordered' | 'diffusion';
  ditherStrength?: number;
  optimize?: boolean;
  speed?: 'default' | 'fast';
  preset?: 'default' | 'picture' | 'photo' | 'drawing' | 'icon' | 'text';
  effort?: number;
  alphaQuality?: number;
  nearLossless?: number;
  metadata?: ImageMetadata;
  signal?: AbortSignal;
  onProgress?: (progress: EncodeProgress) => void;
}
export interface EncodeProgress {
  frames: number;
  total: number | undefined;
}
export interface Encoder {
  add(frame: EncodeInput): Promise<void>;
  finish(): Promise<Uint8Array<ArrayBuffer>>;
  readonly readable: ReadableStream<Uint8Array>;
}
export type FileSource = string | URL | Blob | ArrayBuffer | Uint8Array;
export declare const Filmstrip: import('react').ForwardRefExoticComponent<
  FilmstripProps & import('react').RefAttributes<HTMLDivElement>
>;
export interface FilmstripProps extends LabelProps, Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  player: Player;
}
export type Filter = 'nearest' | 'smooth';
export declare function flip<Input extends Pixels>(pixels: Input, axis: 'horizontal' | 'vertical'): Edited<Input>;
export interface Frame extends Pixels {
  duration: number;
}
export type FrameDisposal = Dispose | 'auto';
export type FrameDuration = number | readonly number[];
export interface FrameInfo extends Rect {
  duration: number;
  storedDuration: number;
  dispose: Dispose;
  blend: Blend;
}
export type FrameInput = (Pixels | IndexedPixels) & Placement;
export type FrameOperation = (frame: Frame, index: number) => Pixels | IndexedPixels | Promise<Pixels | IndexedPixels>;
export interface FrameOptions {
  into?: Uint8ClampedArray | Uint8Array | Pixels;
  signal?: AbortSignal;
}
export interface FramePosition {
  frame: number;
  frameCount: number;
  time: number;
  duration: number;
}
export declare function frameSequence(
  images: Iterable<StillImage>,
  { duration }?: Pick<FrameSequence, 'duration'>,
): FrameSequence;
export interface FrameSequence {
  readonly kind: 'frame-sequence';
  readonly images: readonly StillImage[];
  readonly duration?: FrameDuration;
}
export interface FrameSource {
  readonly width: number;
  readonly height: number;
  readonly durations: readonly number[];
  readonly loopCount?: number;
  frame(
    index: number,
    options: {
      signal: AbortSignal;
    },
  ): Pixels | CanvasImageSource | Promise<Pixels | CanvasImageSource>;
}
export declare function fromLayout(
  bytes: Uint8Array | Uint8ClampedArray,
  width: number,
  height: number,
  layout: Layout,
  options?: LayoutOptions,
): Pixels;
export interface GifApplicationBlock {
  type: 'application';
  identifier: string;
  data: Uint8Array[];
}
export type GifBlock = GifFrameBlock | GifCommentBlock | GifApplicationBlock | GifExtensionBlock;
export interface GifCommentBlock {
  type: 'comment';
  text: string;
}
export interface GifExtensionBlock {
  type: 'extension';
  label: number;
  data: Uint8Array[];
}
export interface GifFile extends Size {
  palette?: Uint8Array;
  backgroundIndex?: number;
  pixelAspect?: number;
  loopCount?: number;
  blocks: GifBlock[];
  warnings?: string[];
}
export interface GifFrameBlock extends Size {
  type: 'frame';
  x?: number;
  y?: number;
  indexes: Uint8Array;
  palette?: Uint8Array;
  transparentIndex?: number;
  storedDuration?: number;
  dispose?: Dispose;
  interlaced?: boolean;
  userInput?: boolean;
}
export interface GridOptions {
  image: StillImage;
  columns: number;
  rows?: number;
  frameCount?: number;
  margin?: number;
  spacing?: number;
  duration?: FrameDuration;
}
export interface IconPicture extends Size {
  bitDepth: number;
}
export declare class ImageError extends Error {
  readonly name = 'ImageError';
  readonly code: ImageErrorCode;
  constructor(
    code: ImageErrorCode,
    message: string,
    options?: {
      cause?: unknown;
    },
  );
}
export type ImageErrorCode = 'network' | 'unsupported' | 'corrupt' | 'limit';
export type ImageFormat = 'gif' | 'png' | 'webp' | 'avif' | 'jpeg' | 'jp2' | 'tiff' | 'bmp' | 'ico' | 'icns';
export declare class ImageFrames {
  #private;
  constructor({ loopCount, background, dispose }?: ImageFramesOptions);
  static load(input: ImageInput, options?: OpenOptions): Promise<ImageFrames>;
  get length(): number;
  get bounds(): Rect;
  get width(): number;
  get height(): number;
  get durations(): readonly number[];
  get warnings(): readonly string[];
  get loopCount(): number;
  set loopCount(loopCount: number);
  get background(): Color;
  set background(background: Color);
  get dispose(): FrameDisposal;
  set dispose(dispose: FrameDisposal);
  add(pixels: FrameInput, options?: Placement): void;
  add(file: ImageInput, options?: Placement): Promise<void>;
  insert(index: number, pixels: FrameInput, options?: Placement): void;
  insert(index: number, file: ImageInput, options?: Placement): Promise<void>;
  replace(index: number, pixels: FrameInput, options?: Placement): void;
  remove(index: number): void;
  clear(): void;
  setDuration(index: number, duration: number): void;
  at(index: number): Promise<PlacedFrame>;
  frame(
    index: number,
    {
      signal,
    }?: {
      signal?: AbortSignal;
    },
  ): Promise<Frame>;
  [Symbol.asyncIterator](): AsyncGenerator<Frame>;
  map(operation: FrameOperation): ImageFrames;
  slice(start?: number, end?: number): ImageFrames;
  reverse(): ImageFrames;
  encode(options: EncodeOptions): Promise<Uint8Array<ArrayBuffer>>;
  toSpriteSheet(options?: SheetOptions): Promise<PackedSheet>;
}
export interface ImageFramesOptions {
  loopCount?: number;
  background?: Color;
  dispose?: FrameDisposal;
}
export type ImageInput = Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array>;
export interface ImageMetadata {
  comment?: string;
  icc?: Uint8Array;
  exif?: Uint8Array;
  xmp?: string;
}
export interface IndexedPixels extends Size {
  indexes: Uint8Array;
  palette: Uint8Array;
}
export interface LabelProps {
  labels?: Partial<ControlLabels>;
}
export type Layout = 'rgb' | 'bgr' | 'rgba' | 'bgra' | 'argb' | 'gray';
export interface LayoutOptions {
  stride?: number;
  premultiplied?: boolean;
}
export interface Limits {
  maxPixels: number;
  maxFrames: number;
  maxBytes: number;
}
export interface LoadProgress {
  loaded: number;
  total: number | undefined;
}
export declare function lzwDecode(bytes: Uint8Array, options: LzwOptions): Uint8Array<ArrayBuffer>;
export declare function lzwEncode(bytes: Uint8Array, options: LzwOptions): Uint8Array<ArrayBuffer>;
export type LzwOptions = (
  | {
      variant: 'gif';
      minCodeSize: number;
    }
  | {
      variant: 'tiff';
    }
  | {
      variant: 'pdf';
      earlyChange?: 0 | 1 | boolean;
    }
) & {
  maxBytes?: number;
};
export type Matrix =
  | readonly [a: number, b: number, c: number, d: number, e: number, f: number]
  | Readonly<Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>>;
export declare function memoryUsage(): MemoryUsage;
export interface MemoryUsage {
  used: number;
  budget: number;
}
export interface OpenedImage extends AsyncIterable<Frame> {
  readonly format: ImageFormat;
  readonly mimeType: string;
  readonly width: number;
  readonly height: number;
  readonly hasAlpha: boolean;
  readonly frameCount: number;
  readonly loopCount: number;
  readonly frames: readonly FrameInfo[];
  readonly pictures: readonly IconPicture[];
  readonly metadata: ImageMetadata;
  readonly warnings: readonly string[];
  readonly complete: boolean;
  readonly completed: Promise<void>;
  frame(index: number, options?: FrameOptions): Promise<Frame>;
  patch(index: number): Promise<Frame>;
  preview(): Promise<Pixels>;
  close(): void;
}
export declare function openImage(input: ImageInput, options?: OpenOptions): Promise<OpenedImage>;
export interface OpenOptions {
  signal?: AbortSignal;
  limits?: Partial<Limits>;
  maxFrames?: number;
  picture?: number;
}
export interface PackedSheet {
  image: Pixels;
  atlas: {
    frames: {
      filename: string;
      frame: {
        x: number;
        y: number;
        w: number;
        h: number;
      };
      duration: number;
    }[];
    meta: {
      size: {
        w: number;
        h: number;
      };
    };
  };
}
export declare function parseGif(
  bytes: Uint8Array | ArrayBuffer,
  options?: {
    limits?: Partial<Limits>;
  },
): GifFile;
export type PauseReason = 'offscreen' | 'hidden' | 'blurred' | 'scrolling';
export interface Pixels extends Size {
  data: Uint8ClampedArray;
}
export interface PlacedFrame extends Frame {
  x: number;
  y: number;
  dispose: FrameDisposal;
}
export interface Placement {
  duration?: number;
  x?: number;
  y?: number;
  dispose?: FrameDisposal;
}
export declare const PlayButton: import('react').ForwardRefExoticComponent<
  PlayButtonProps & import('react').RefAttributes<HTMLButtonElement>
>;
export interface PlayButtonProps extends LabelProps, ButtonHTMLAttributes<HTMLButtonElement> {
  player: Player;
}
export interface Player {
  attach(canvas: HTMLCanvasElement): () => void;
  load(): Promise<void>;
  setSource(source: Source | undefined): void;
  play(): void;
  pause(): void;
  stop(): void;
  seek(frame: number): Promise<void>;
  seekTime(time: number): Promise<void>;
  step(count?: number): Promise<void>;
  draw(
    context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
    x?: number,
    y?: number,
    width?: number,
    height?: number,
  ): void;
  snapshot(): Promise<Blob>;
  file(): Promise<Blob>;
  thumbnail(index: number, options?: ThumbnailOptions): Promise<ImageBitmap>;
  update(options: PlayerOptions): void;
  getState(): PlayerState;
  subscribe(listener: (state: PlayerState) => void): () => void;
  destroy(): void;
}
export interface PlayerOptions {
  autoPlay?: boolean;
  autoPlayLimit?: number;
  defaultFrame?: number;
  loopCount?: number;
  playbackRate?: number;
  direction?: Direction;
  segment?: readonly [first: number, last: number] | string;
  skipFrames?: boolean;
  sync?: boolean;
  scale?: number;
  pauseWhen?: readonly PauseReason[];
  buffer?: 'auto' | 'all';
  maxBufferBytes?: number;
  fetchOptions?: RequestInit;
  onLoad?: (state: PlayerState) => void;
  onProgress?: (progress: LoadProgress) => void;
  onError?: (error: Error) => void;
  onPlayingChange?: (playing: boolean) => void;
  onFrameChange?: (frame: number) => void;
  onLoop?: () => void;
  onEnd?: () => void;
}
export interface PlayerState {
  readonly status: PlayerStatus;
  readonly playing: boolean;
  readonly buffering: boolean;
  readonly ended: boolean;
  readonly frame: number;
  readonly frameCount: number;
  readonly time: number;
  readonly duration: number;
  readonly durations: readonly number[];
  readonly loopCount: number;
  readonly playbackRate: number;
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  readonly format: ImageFormat | undefined;
  readonly tags: readonly string[];
  readonly progress: number | undefined;
  readonly complete: boolean;
  readonly warnings: readonly string[];
  readonly error: Error | undefined;
}
export type PlayerStatus = 'idle' | 'loading' | 'ready' | 'fallback' | 'error';
export type Point = readonly [x: number, y: number];
export declare function quantize(pixels: Pixels, options?: QuantizeOptions): IndexedPixels;
export interface QuantizeOptions {
  colors?: number;
  dither?: Dither | boolean;
  ditherStrength?: number;
  transparent?: readonly number[];
  background?: readonly number[];
}
export interface RawPixels extends Size, LayoutOptions {
  data: Uint8Array | Uint8ClampedArray;
  layout?: Layout;
}
export interface Recorder {
  add(frame: RecorderInput): Promise<void>;
  capture(source: CaptureSource): void;
  finish(): Promise<Blob>;
  cancel(): void;
  readonly frameCount: number;
  readonly droppedFrames: number;
}
export type RecorderInput = CanvasImageSource | Pixels | RawPixels;
export interface RecorderOptions extends Omit<EncodeOptions, 'format'> {
  format?: EncodeFormat;
  width?: number;
  height?: number;
  frameRate?: number;
  mode?: 'realtime' | 'render';
  onError?: (error: Error) => void;
}
export interface Rect extends Size {
  x: number;
  y: number;
}
export interface RectsOptions {
  image: StillImage;
  rects: readonly Rect[];
  duration?: FrameDuration;
}
export declare function releaseMemory(): void;
export declare function resize<Input extends Pixels>(pixels: Input, options: ResizeOptions): Edited<Input>;
export interface ResizeOptions extends Partial<Size> {
  filter?: Filter;
}
export declare function rotate<Input extends Pixels>(
  pixels: Input,
  degrees: number,
  options?: WarpOptions,
): Edited<Input>;
export declare const Scrubber: import('react').ForwardRefExoticComponent<
  ScrubberProps & import('react').RefAttributes<HTMLDivElement>
>;
export interface ScrubberProps extends LabelProps, Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  player: Player;
  preview?: boolean;
}
export interface SheetOptions {
  columns?: number;
  signal?: AbortSignal;
}
export interface Size {
  width: number;
  height: number;
}
export type Source = FileSource | FrameSource | SpriteSheet | FrameSequence;
export interface SourceProps extends PlayerOptions {
  src?: Source;
  srcSet?: string;
  loading?: 'eager' | 'lazy' | 'on-play';
  playing?: boolean;
  frame?: number;
}
export declare function spriteSheet(options: SpriteSheetOptions): SpriteSheet;
export type SpriteSheet = SpriteSheetOptions & {
  readonly kind: 'sprite-sheet';
};
export type SpriteSheetOptions = GridOptions | RectsOptions | AtlasOptions;
export type StillImage = string | URL | Blob | ArrayBuffer | Uint8Array | Pixels | CanvasImageSource;
export interface ThumbnailOptions {
  width?: number;
  signal?: AbortSignal;
}
export declare function toLayout(pixels: Pixels, layout: Layout, options?: LayoutOptions): Uint8Array;
export declare function transform<Input extends Pixels>(
  pixels: Input,
  matrix: Matrix,
  options?: WarpOptions,
): Edited<Input>;
export declare function updateWebp(bytes: Uint8Array, changes: WebpChanges): Uint8Array<ArrayBuffer>;
export declare function usePlayer(src?: Source, options?: PlayerOptions): Player;
export declare function usePlayerState(player: Player): PlayerState;
export declare function usePlayerState<T>(player: Player, selector: (state: PlayerState) => T): T;
export interface WarpOptions {
  crop?: boolean;
  background?: Color;
  filter?: Filter;
}
export interface WebpChanges {
  metadata?: {
    icc?: Uint8Array | null;
    exif?: Uint8Array | null;
    xmp?: string | null;
  };
  loopCount?: number;
  durations?: number | readonly number[];
}
export interface WorkerSettings {
  workers?: number;
  createWorker?: () => Worker;
  limits?: Partial<Limits>;
}
export declare function writeGif(file: GifFile): Uint8Array<ArrayBuffer>;
