import { unlessAborted } from '../base/abort.ts';
import { defer, type Deferred } from '../base/defer.ts';
import { ImageError } from '../base/image-error.ts';
import { copyToBitmap } from '../canvas/copy-to-bitmap.ts';
import { createCanvas, releaseCanvas } from '../canvas/create-canvas.ts';
import type { AnimationInfo, Picture } from '../sources/animation/animation.ts';
import type { FrameDemand } from '../sources/animation/frame-demand.ts';
import type { SourceKey } from '../sources/source-key.ts';
import type { SharedSource } from './shared-source.ts';
import type { SourcePool } from './source-pool.ts';
import type { SourceUser } from './source-user.ts';

/** How many frames are decoded ahead of a reader that has only gone forward. */
const ONE_PASS_WINDOW = 8;

interface Read {
  index: number;
  result: Deferred<ImageBitmap>;
}

/** Takes frames from a shared source by their index. Like a player, it has the cache decode ahead of where it is going. */
export class FrameReader implements SourceUser {
  readonly #source: SharedSource;
  readonly #opened = defer();
  /** Those that wait for their frame, the oldest first. */
  readonly #reads = new Set<Read>();
  #info: AnimationInfo | undefined;
  #frames: number[] = [];
  /** The frame that was last asked for. */
  #place = -1;
  /** The frame that was last given, which is likely to be asked for again. */
  #given: number | undefined;
  #isBackward = false;
  #hasGoneBack = false;
  #hasSought = false;
  #failure: Error | undefined;

  constructor(key: SourceKey, pool: SourcePool) {
    this.#source = pool.open(key);
    this.#source.join(this);
    this.onChange();
  }

  /** Resolves once every frame is listed. */
  get opened(): Promise<void> {
    return this.#opened.promise;
  }

  get info(): AnimationInfo {
    return this.#info!;
  }

  async read(index: number, signal?: AbortSignal): Promise<ImageBitmap> {
    signal?.throwIfAborted();
    const read = { index, result: defer<ImageBitmap>() };
    this.#reads.add(read);
    this.#moveTo(index);
    this.onChange();
    try {
      return await unlessAborted(read.result.promise, signal);
    } catch (error) {
      // The frame may have been on its way out already.
      read.result.promise.then(
        (bitmap) => bitmap.close(),
        () => {},
      );
      this.#reads.delete(read);
      this.#source.playMoved();
      throw error;
    }
  }

  close(): void {
    this.#failure ??= new DOMException('The frames were closed.', 'AbortError');
    this.#source.leave(this);
    this.onChange();
    this.#failure = new TypeError('The frames are closed. Open them again.');
  }

  demand(): FrameDemand | undefined {
    if (this.#place < 0) return;
    const { width, height } = this.info;
    const asked = [...this.#reads].map(({ index }) => index);
    return {
      shown: this.#given,
      awaited: asked.slice(0, 1),
      upcoming: ({ least, most }) => this.#upcoming(asked, Math.max(least, most)),
      frames: this.#frames,
      activity: 'playing',
      backward: this.#isBackward,
      seeks: this.#hasSought ? 'did' : 'never',
      zoom: 1,
      bufferAll: false,
      // Reusing a few buffers is much quicker than filling new ones, which pays only for frames that are read again.
      maxBytes: this.#hasGoneBack ? Infinity : (ONE_PASS_WINDOW + 1) * width * height * 4,
    };
  }

  awaits(): boolean {
    return this.#reads.size > 0;
  }

  onProgress(): void {}

  onChange(): void {
    const source = this.#source;
    const failure = (this.#failure ??= source.error ?? unreadable(source));
    if (failure) this.#opened.reject(failure);
    else if (source.info?.complete) this.#takeInfo(source.info);
    for (const read of this.#reads) if (this.#settle(read)) this.#reads.delete(read);
    source.playMoved();
  }

  #takeInfo(info: AnimationInfo): void {
    if (info.durations.length !== this.#frames.length) this.#frames = [...info.durations.keys()];
    this.#info = info;
    this.#opened.resolve();
  }

  #moveTo(index: number): void {
    const distance = index - this.#place;
    if (distance === 0) return;
    // Only a step forward leaves the need for memory as it is.
    if (this.#place < 0 || this.#isBackward || distance < 0) this.#source.demandChanged();
    // A long way back is a loop that starts again.
    this.#isBackward = distance < 0 && -distance < this.#frames.length / 2;
    this.#hasGoneBack ||= distance < 0;
    this.#hasSought ||= distance < 0 && index > 0;
    this.#place = index;
  }

  /** Those asked for, and then those that follow. */
  #upcoming(asked: number[], length: number): number[] {
    const count = this.#frames.length;
    const heading = this.#isBackward ? count - 1 : 1;
    const following = Array.from({ length }, (_, at) => (this.#place + (at + 1) * heading) % count);
    return [...new Set([...asked, ...following])].slice(0, length);
  }

  /** Says whether it could. */
  #settle({ index, result }: Read): boolean {
    const failure = this.#failure ?? this.#damageAt(index);
    const picture = this.#source.picture(index);
    if (failure) result.reject(failure);
    else if (picture && this.#isExact(picture)) {
      this.#given = index;
      copyOf(picture).then(result.resolve, result.reject);
    } else return false;
    return true;
  }

  /** A file ends early at a frame that turns out to be damaged. */
  #damageAt(index: number): Error | undefined {
    if (index < this.#frames.length) return;
    return new ImageError('corrupt', `Frame ${index} is damaged, or comes after one that is. Export the file again.`);
  }

  /** The cache may still hold a small picture that was made for a view. */
  #isExact({ width, height, isOutdated }: Picture): boolean {
    return !isOutdated && width === this.info.width && height === this.info.height;
  }
}

/** The error for a file that only the browser's `<img>` can show. */
function unreadable({ animation }: SharedSource): ImageError | undefined {
  if (!animation?.info.fallback) return;
  return animation.file
    ? new ImageError('unsupported', "This file's frames cannot be read here. Convert it to GIF, PNG or WebP.")
    : new ImageError('network', 'The browser keeps this file from scripts. Serve it with CORS headers.');
}

/** The picture has been read when this returns, and may be closed. */
async function copyOf(picture: Picture): Promise<ImageBitmap> {
  if (picture.bitmap) return createImageBitmap(picture.bitmap);
  if (picture.pixels) return (await copyToBitmap(picture.pixels))!;
  const context = createCanvas(picture);
  picture.draw(context, 0, 0, picture.width, picture.height);
  try {
    return await createImageBitmap(context.canvas);
  } finally {
    releaseCanvas(context);
  }
}
