import { corrupt, unsupported } from '../../base/file-errors.ts';
import { ImageError } from '../../base/image-error.ts';
import type { ImageFormat, ImageMetadata } from '../../base/image-types.ts';
import { checkLimit, checkPixelLimit, type Limits } from '../../base/limits.ts';
import type { LoadWasm } from '../../base/wasm.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';
import type {
  FormatReader,
  ImageHeader,
  ReaderContext,
  ReaderTable,
  StoredFrame,
} from '../parts/reading/format-reader.ts';
import { Checkpoints } from './checkpoints.ts';
import { Compositor } from './compositor.ts';
import { listFrame, type ListedFrame } from './frame-list.ts';

export interface DecoderOptions {
  readers: ReaderTable;
  loadWasm: LoadWasm;
  limits: Limits;
  /** Stop after this many frames. */
  maxFrames?: number;
  picture?: number;
  isForView?: boolean;
  /** The likely length of the file, which saves growing the buffer. */
  expectedBytes?: number;
}

/** Thrown through a reader to stop it at `maxFrames`. */
const ENOUGH_FRAMES = Symbol();

/** One file: its bytes as they arrive, and what its reader has found in them. Feed it one call at a time. */
export class Decoder implements ReaderContext {
  bytes: Uint8Array = new Uint8Array();
  header: ImageHeader | undefined;
  declare colorSpace?: ColorSpace;
  /** Whether every frame is known. */
  complete = false;
  reader!: FormatReader;
  readonly frames: ListedFrame[] = [];
  readonly checkpoints = new Checkpoints(this.frames);
  readonly metadata: ImageMetadata = {};
  readonly warnings: string[] = [];
  readonly format: ImageFormat;
  readonly limits: Limits;
  readonly picture: number | undefined;
  readonly isForView: boolean;
  readonly loadWasm: LoadWasm;
  readonly #options: DecoderOptions;
  #storage = new Uint8Array();

  static async create(format: ImageFormat, options: DecoderOptions): Promise<Decoder> {
    const loadReader = options.readers[format];
    if (!loadReader) throw unsupported(`A ${format} image cannot be read inside this file`);
    const decoder = new Decoder(format, options);
    decoder.reader = (await loadReader())(decoder);
    return decoder;
  }

  constructor(format: ImageFormat, options: DecoderOptions) {
    this.format = format;
    this.#options = options;
    this.limits = options.limits;
    this.picture = options.picture;
    this.isForView = options.isForView ?? false;
    this.loadWasm = options.loadWasm;
  }

  /** Takes a whole file, without copying it. */
  async load(bytes: Uint8Array): Promise<void> {
    checkLimit(this.limits, 'maxBytes', bytes.length, `The file has ${bytes.length} bytes`);
    this.bytes = bytes;
    await this.end();
  }

  async append(chunk: Uint8Array): Promise<void> {
    if (this.complete) return;
    this.store(chunk);
    await this.index();
  }

  /** Adds to the bytes, without looking into them. */
  store(chunk: Uint8Array): void {
    const length = this.bytes.length + chunk.length;
    checkLimit(this.limits, 'maxBytes', length, `The file has at least ${length} bytes`);
    if (length > this.#storage.length) {
      const { expectedBytes = 0 } = this.#options;
      const capacity = expectedBytes >= length ? expectedBytes : length * 2;
      this.#storage = new Uint8Array(Math.min(capacity, this.limits.maxBytes));
      this.#storage.set(this.bytes);
    }
    this.#storage.set(chunk, this.bytes.length);
    this.bytes = this.#storage.subarray(0, length);
  }

  /** Finds the frames in what has been stored. */
  async index(): Promise<void> {
    if (!this.complete) await this.#index(false);
  }

  /** Ends the input. `broken` says that the connection failed, which good frames survive. */
  async end(broken?: ImageError): Promise<void> {
    if (this.complete) return;
    if (broken) return this.breakOff(broken);
    await this.#index(true);
    if (this.frames.length === 0) throw corrupt('The file holds no picture');
    this.complete = true;
  }

  createCompositor(): Compositor {
    return new Compositor(this.header!, this.reader, this.frames, this.checkpoints);
  }

  allowCheckpoints(bytes: number): void {
    if (this.header) this.checkpoints.allow(bytes, this.header.width * this.header.height);
  }

  /** Frees the bytes and the checkpoints. What is known about the file stays. */
  close(): void {
    this.bytes = this.#storage = new Uint8Array();
    this.allowCheckpoints(0);
    this.reader.close?.();
  }

  setHeader = (header: ImageHeader): void => {
    checkPixelLimit(this.limits, header);
    if (!(header.width > 0 && header.height > 0)) throw corrupt(`The image is ${header.width}×${header.height}`);
    this.header = { ...header };
  };

  addFrame = (frame: StoredFrame): void => {
    const count = this.frames.length + 1;
    checkLimit(this.limits, 'maxFrames', count, `The file has at least ${count} frames`);
    checkPixelLimit(this.limits, frame, `Frame ${count - 1}`);
    listFrame(this.frames, frame, this.header!);
    if (count === this.#options.maxFrames) throw ENOUGH_FRAMES;
  };

  warn = (message: string): void => {
    if (this.warnings.length < 100 && !this.warnings.includes(message)) this.warnings.push(message);
  };

  createInner(format: ImageFormat): Promise<Decoder> {
    return Decoder.create(format, { ...this.#options, maxFrames: 1, picture: undefined });
  }

  async #index(ended: boolean): Promise<void> {
    try {
      await this.reader.index(ended);
    } catch (error) {
      if (error === ENOUGH_FRAMES) this.complete = true;
      else if (error instanceof ImageError && error.code === 'corrupt') this.breakOff(error);
      else throw error;
    }
  }

  /** Ends the file after its good frames, with a warning. Without any, the error stands. */
  breakOff(error: ImageError, goodFrames = this.frames.length): void {
    if (goodFrames === 0) throw error;
    this.frames.length = goodFrames;
    this.warn(error.message);
    this.complete = true;
  }
}
