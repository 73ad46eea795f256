import type { FrameInfo, IconPicture, ImageFormat, ImageMetadata } from '../../../base/image-types.ts';
import type { Limits } from '../../../base/limits.ts';
import type { Pixels, Size } from '../../../base/pixel-types.ts';
import type { LoadWasm } from '../../../base/wasm.ts';
import type { ColorSpace } from '../../../pixels/color/color-space.ts';
import type { PageFacts } from '../../../pixels/page-facts.ts';

export interface ImageHeader extends Size {
  /** Whether any composited pixel may be less than opaque. */
  hasAlpha: boolean;
  /** The total number of plays; 0 is forever. */
  loopCount: number;
  /** All the pictures of an icon file. */
  pictures?: IconPicture[];
}

export interface StoredFrame extends Omit<FrameInfo, 'duration'> {
  /** Whether every pixel of the patch is declared opaque, which lets a seek start here. */
  opaque: boolean;
}

/** What a reader works on, and where it reports. */
export interface ReaderContext {
  /** All that has arrived. The array is replaced as it grows, so keep offsets into it and not views. */
  readonly bytes: Uint8Array;
  readonly limits: Limits;
  /** The picture of an icon file that the caller chose. */
  readonly picture: number | undefined;
  /** Whether the pixels are to be shown as an `<img>` shows them, where that is not what the file asks for. */
  readonly isForView: boolean;
  /** For the reader to fill in. */
  readonly metadata: ImageMetadata;
  /** What the values mean, as far as browsers heed it, unless they are sRGB. For the reader to set before the first frame. */
  colorSpace?: ColorSpace;
  /** Call before the first frame, and again when `hasAlpha` or `loopCount` changes. Checks the size. */
  setHeader(header: ImageHeader): void;
  /** Call once all of a frame's bytes are in. Checks the limits, and may throw to end the indexing. */
  addFrame(frame: StoredFrame): void;
  /** Reports damage that the good frames survive. Repeats are dropped. */
  warn(message: string): void;
  loadWasm: LoadWasm;
  /** For `decodeEmbedded`. */
  createInner(format: ImageFormat): Promise<InnerDecoder>;
}

/** A decoder for the first frame of a file that lies within another. */
interface InnerDecoder {
  readonly header: ImageHeader | undefined;
  readonly frames: readonly Size[];
  readonly reader: FormatReader;
  readonly warnings: readonly string[];
  load(bytes: Uint8Array): Promise<void>;
  createCompositor(): { advance(index: number): Promise<Pixels | undefined> };
  close(): void;
}

/**
 * Indexes one container and decodes its frames as stored. Blending and disposal belong to the compositor.
 * Calls that decode never overlap one another, but `index` may run while one of them waits.
 */
export interface FormatReader {
  /**
   * Indexes what has arrived since the last call, without decoding pixels. The bytes may end anywhere.
   * A `'corrupt'` error ends the file: it becomes a warning if there are good frames before it.
   */
  index(ended: boolean): void | Promise<void>;
  /** Decodes one frame as stored, into new pixels of the frame's size. */
  patch(index: number): Pixels | Promise<Pixels>;
  /**
   * Blends `patch(index)` onto the canvas, in one go. It may replace `canvas.data`. Only formats that blend need it.
   * Gives `true` if the frame's data ended early, so that what was there shows through.
   */
  paint?(index: number, canvas: Pixels): Promise<boolean | void>;
  /** What there is of a first frame that is not whole yet, at the image's size. The rest is transparent. */
  preview?(): Pixels | undefined | Promise<Pixels | undefined>;
  /** For a format whose frames are pages, each with a size and a resolution of its own. */
  pageOf?(index: number): PageFacts;
  close?(): void;
}

export type CreateReader = (context: ReaderContext) => FormatReader;

/** A table of formats. Each worker is given its own, so that it holds only the code that it needs. */
export type ReaderTable = Partial<Record<ImageFormat, () => Promise<CreateReader> | CreateReader>>;

/** Reports the one frame of a still image. */
export function addStillFrame(context: ReaderContext, { width, height }: Size): void {
  context.addFrame({ x: 0, y: 0, width, height, storedDuration: 0, dispose: 'none', blend: 'source', opaque: false });
}
