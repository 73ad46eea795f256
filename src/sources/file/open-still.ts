import { defer } from '../../base/defer.ts';
import { concatBytes } from '../../base/concat-bytes.ts';
import { corrupt } from '../../base/file-errors.ts';
import type { ImageFormat } from '../../base/image-types.ts';
import { checkPixelLimit, resolveLimits } from '../../base/limits.ts';
import { nextTask } from '../../base/next-task.ts';
import { mimeTypeOf } from '../../codec/decode/detect-format.ts';
import type { ReadChunk } from '../../codec/decode/read-head.ts';
import type { Animation, AnimationInfo, FrameRequest, OpenContext, Picture } from '../animation/animation.ts';
import { bitmapPicture } from '../animation/picture.ts';
import { fitsCanvas } from './canvas-limit.ts';
import { closeStill, decodeStill, inTurn, toSizedBitmap, type DecodedStill } from './decode-still.ts';
import { previewJpeg } from './preview-jpeg.ts';
import { ReplayableInput } from './replayable-input.ts';
import { readStillHeader, type StillHeader } from './still-header.ts';

export interface StillFile {
  format: ImageFormat;
  read: ReadChunk;
  /** Set for a download, which is worth showing in part. */
  url?: string;
  /** Set if it was given as one, which can be decoded while it is read. */
  blob?: Blob;
  /** Opens it with our own reader instead. */
  openWithReader(read: ReadChunk): Promise<Animation>;
}

/** A download that takes more milliseconds than this is shown in part. It is also the least time between previews. */
const PATIENCE = 200;

/** Browsers make nothing of a part of these, so a slow download goes to our reader, which does. */
const PREVIEWED_BY_READER: ImageFormat[] = ['png', 'webp', 'bmp'];

/** The header is looked for anew in every chunk, so one that is further in is left to our reader. */
const MOST_CHUNKS_FOR_HEADER = 256;
const MOST_BYTES_FOR_HEADER = 2 ** 22;

/** Has the browser decode a still that it knows: it is faster, and needs no download. All else goes to our reader. */
export async function openStill(file: StillFile, context: OpenContext): Promise<Animation> {
  if (typeof createImageBitmap === 'undefined') return file.openWithReader(file.read);
  const input = new ReplayableInput(file.read);
  const header = await findHeader(file.format, input).catch(() => undefined);
  context.signal.throwIfAborted();
  if (header) checkPixelLimit(resolveLimits(context.limits), header);
  if (!header || !fitsCanvas(header)) return file.openWithReader(input.replay);
  return new BrowserStill(file, input, header, context);
}

async function findHeader(format: ImageFormat, input: ReplayableInput): Promise<StillHeader | undefined> {
  while (input.chunks.length < MOST_CHUNKS_FOR_HEADER && (await input.readMore())) {
    const bytes = input.chunks.length > 1 ? concatBytes(input.chunks) : input.chunks[0];
    const header = readStillHeader(format, bytes);
    if (header !== 'unfinished') return header;
    if (bytes.length > MOST_BYTES_FOR_HEADER) return;
  }
}

/** Its frame is announced only once the browser has decoded it. Until then, our reader may take its place. */
class BrowserStill implements Animation {
  readonly scalable = true;
  info: AnimationInfo;
  readonly #file: StillFile;
  readonly #input: ReplayableInput;
  readonly #header: StillHeader;
  readonly #context: OpenContext;
  /** Our reader, if that takes its place. */
  readonly #successor: Promise<Animation | undefined>;
  /** Set once it is whole. */
  #blob: Blob | undefined;
  /** The first decoding, for the request that follows at once. */
  #decoded: DecodedStill | undefined;
  #isDownloading = true;

  constructor(file: StillFile, input: ReplayableInput, header: StillHeader, context: OpenContext) {
    const { width, height, loopCount } = header;
    this.#file = file;
    this.#input = input;
    this.#header = header;
    this.#context = context;
    this.info = { width, height, loopCount, format: file.format, durations: [], complete: false, warnings: [] };
    this.#successor = this.#load().catch((error) => void context.onError(error));
  }

  async request({ size, signal, deliver }: FrameRequest): Promise<void> {
    const first = this.#decoded;
    this.#decoded = undefined;
    if (first) return deliver(0, bitmapPicture(await toSizedBitmap(first, size)));
    await inTurn(this.#header, async () => {
      if (signal.aborted) return;
      const still = await decodeStill(this.#blob!, this.#header);
      if (!still) throw corrupt('The browser decoded this image once, but not again');
      deliver(0, bitmapPicture(await toSizedBitmap(still, size)));
    });
  }

  async preview(): Promise<Picture | undefined> {
    if (this.#file.format !== 'jpeg' || !this.#file.url) return (await this.#successor)?.preview?.();
    await new Promise((resolve) => setTimeout(resolve, PATIENCE));
    const bitmap = await inTurn(this.#header, async () =>
      this.#isDownloading ? previewJpeg(this.#input.chunks, this.#header) : undefined,
    );
    return bitmap && bitmapPicture(bitmap);
  }

  async file(): Promise<Blob> {
    return this.#blob!;
  }

  async #load(): Promise<Animation | undefined> {
    const { signal, onReplace } = this.#context;
    const copy = this.#download().then((hasEnded) => this.#keep(hasEnded));
    const blob = this.#file.blob ?? (await copy);
    if (blob && (await inTurn(this.#header, () => this.#decodeFirst(blob, copy)))) return;
    await copy;
    if (signal.aborted) return;
    const successor = await this.#file.openWithReader(this.#input.replay);
    onReplace(successor);
    return successor;
  }

  /** Says whether the file came to its end, and did so in time. */
  async #download(): Promise<boolean> {
    const { format, url } = this.#file;
    const tooSlow = defer<false>();
    const timer = url && PREVIEWED_BY_READER.includes(format) && setTimeout(tooSlow.resolve, PATIENCE, false);
    const readAll = async (): Promise<true> => {
      while (this.#isDownloading && (await this.#input.readMore()));
      return true;
    };
    try {
      return await Promise.race([readAll(), tooSlow.promise]);
    } catch {
      // Our reader meets the same failure, and shows what came before it.
      return false;
    } finally {
      if (timer) clearTimeout(timer);
    }
  }

  /** The file as it was read, if it is whole. */
  #keep(hasEnded: boolean): Blob | undefined {
    const { chunks } = this.#input;
    this.#isDownloading = false;
    if (!hasEnded || !this.#header.isWhole(concatBytes(chunks))) return;
    return new Blob(chunks as BlobPart[], { type: mimeTypeOf(this.#file.format) });
  }

  /** Says whether the browser could. The copy is what stays, as a caller's file may change. */
  async #decodeFirst(blob: Blob, copy: Promise<Blob | undefined>): Promise<boolean> {
    if (this.#context.signal.aborted) return false;
    const still = await decodeStill(blob.slice(0, blob.size, mimeTypeOf(this.#file.format)), this.#header);
    this.#blob = await copy;
    if (!still || !this.#blob) {
      closeStill(still);
      return false;
    }
    this.#input.chunks.length = 0;
    this.#decoded = still;
    this.info = { ...this.info, durations: [100], complete: true };
    this.#context.onChange();
    await nextTask();
    closeStill(this.#decoded);
    this.#decoded = undefined;
    return true;
  }
}
