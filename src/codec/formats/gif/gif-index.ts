import { corrupt } from '../../../base/file-errors.ts';
import type { Dispose } from '../../../base/image-types.ts';
import { checkPixelLimit } from '../../../base/limits.ts';
import type { Rect } from '../../../base/pixel-types.ts';
import type { GifImage } from '../../../kernels/gif/gif-kernel.ts';
import { covers } from '../../../pixels/buffers/rect.ts';
import type { ImageHeader, ReaderContext } from '../../parts/reading/format-reader.ts';
import { NO_CONTROL, readControl, readLoopCount, u16, type Control } from './blocks/extensions.ts';

const IMAGE = 0x2c;
const EXTENSION = 0x21;
const TRAILER = 0x3b;

/** Offsets into the file, from the first byte to the one after the last. */
type Span = [start: number, end: number];

/** An image whose tables and data are left in the file. */
interface IndexedImage {
  rect: Rect;
  control: Control;
  interlaced: boolean;
  minCodeSize: number;
  blocks: Span;
  colors: Span;
}

/** Hears of each extension that does not belong to a frame. */
export type OnExtension = (label: number, blocks: Uint8Array) => void;

/** Walks the blocks of a GIF. The walk is a generator that yields whenever it runs out of bytes. */
export class GifIndex {
  /** The image whose data is still arriving is the last. */
  readonly #images: IndexedImage[] = [];
  readonly header: ImageHeader = { width: 0, height: 0, hasAlpha: false, loopCount: 1 };
  readonly #walk = this.#readFile();
  readonly #context: ReaderContext;
  readonly #onExtension: OnExtension | undefined;
  #position = 0;

  constructor(context: ReaderContext, onExtension?: OnExtension) {
    this.#context = context;
    this.#onExtension = onExtension;
  }

  advance(ended: boolean): void {
    if (this.#walk.next().done || !ended) return;
    // Browsers show what there is of a first frame, but never a part of a later one.
    const [first] = this.#images;
    if (first?.blocks[1] === Infinity && first.blocks[0] + 1 < this.#context.bytes.length) this.#addFrame(first);
    throw corrupt(`The GIF breaks off at byte ${this.#context.bytes.length}`);
  }

  /** An image with as much of its data as has arrived. */
  image(index: number): GifImage | undefined {
    const image = this.#images[index];
    if (!image) return;
    const { rect, control, interlaced, minCodeSize } = image;
    const { x, y, width, height } = rect;
    const [blocks, colors] = [image.blocks, image.colors].map((span) => this.#context.bytes.subarray(span[0], span[1]));
    return { x, y, width, height, interlaced, minCodeSize, blocks, colors, transparent: control.transparent };
  }

  *#readFile(): Generator<void, void> {
    const screen = yield* this.#read(13);
    this.header.width = u16(screen, 6);
    this.header.height = u16(screen, 8);
    checkPixelLimit(this.#context.limits, this.header);
    const globalColors = (yield* this.#readColors(screen[10])) ?? [0, 0];
    let control = NO_CONTROL;
    for (;;) {
      const [introducer] = yield* this.#read(1);
      if (introducer === TRAILER) return this.#endFile();
      if (introducer === IMAGE) {
        yield* this.#readImage(control, globalColors);
        control = NO_CONTROL;
      } else if (introducer === EXTENSION) {
        control = (yield* this.#readExtension()) ?? control;
      } else {
        throw corrupt(`The GIF has stray data at byte ${this.#position - 1}`);
      }
    }
  }

  *#readImage(control: Control, globalColors: Span): Generator<void, void> {
    const descriptor = yield* this.#read(9);
    const rect = {
      x: u16(descriptor, 0),
      y: u16(descriptor, 2),
      width: u16(descriptor, 4),
      height: u16(descriptor, 6),
    };
    const flags = descriptor[8];
    const { header } = this;
    checkPixelLimit(this.#context.limits, rect, `Frame ${this.#images.length}`);
    if (this.#images.length === 0) {
      // As in Chromium, the screen grows around the first frame; later ones are clipped.
      header.width = Math.max(header.width, rect.x + rect.width);
      header.height = Math.max(header.height, rect.y + rect.height);
      header.hasAlpha = control.transparent >= 0 || !covers(rect, header);
      this.#context.setHeader(header);
    }
    const colors = (yield* this.#readColors(flags)) ?? globalColors;
    const [minCodeSize] = yield* this.#read(1);
    if (minCodeSize > 11) throw corrupt(`Frame ${this.#images.length} has an LZW code size of ${minCodeSize}`);
    const blocks: Span = [this.#position, Infinity];
    const image = { rect, control, interlaced: (flags & 0x40) !== 0, minCodeSize, colors, blocks };
    this.#images.push(image);
    blocks[1] = yield* this.#skipBlocks();
    this.#addFrame(image);
  }

  /** Browsers show a file with no image as a clear screen, and the smallest placeholders count on it. */
  #endFile(): void {
    if (this.#images.length > 0) return;
    const { width, height } = this.header;
    const rect = { x: 0, y: 0, width, height };
    this.#images.push({ rect, control: NO_CONTROL, interlaced: false, minCodeSize: 0, colors: [0, 0], blocks: [0, 0] });
    this.header.hasAlpha = true;
    this.#context.setHeader(this.header);
    this.#addFrame(this.#images[0]);
  }

  #addFrame({ rect, control }: IndexedImage): void {
    const { x, y, width, height } = rect;
    const { storedDuration, dispose, transparent } = control;
    const { header } = this;
    const before: Dispose | undefined = this.#images.at(-2)?.control.dispose;
    if (!header.hasAlpha && (before === 'background' || (before === 'previous' && this.#images.length === 2))) {
      header.hasAlpha = true;
      this.#context.setHeader(header);
    }
    this.#context.addFrame({ x, y, width, height, storedDuration, dispose, blend: 'over', opaque: transparent < 0 });
  }

  *#readExtension(): Generator<void, Control | undefined> {
    const [label] = yield* this.#read(1);
    const start = this.#position;
    const end = yield* this.#skipBlocks();
    const blocks = this.#context.bytes.subarray(start, end);
    if (label === 0xf9) return readControl(blocks);
    this.#onExtension?.(label, blocks);
    const loopCount = label === 0xff ? readLoopCount(blocks) : undefined;
    if (loopCount === undefined) return;
    this.header.loopCount = loopCount;
    if (this.#images.length > 0) this.#context.setHeader(this.header);
  }

  *#readColors(flags: number): Generator<void, Span | undefined> {
    if ((flags & 0x80) === 0) return;
    const start = this.#position;
    yield* this.#read(6 << (flags & 7));
    return [start, this.#position];
  }

  /** Moves past a chain of sub-blocks, and returns where it ends. */
  *#skipBlocks(): Generator<void, number> {
    for (let size = -1; size !== 0; this.#position += size + 1) {
      while (this.#position >= this.#context.bytes.length) yield;
      size = this.#context.bytes[this.#position];
    }
    return this.#position;
  }

  *#read(count: number): Generator<void, Uint8Array> {
    while (this.#position + count > this.#context.bytes.length) yield;
    return this.#context.bytes.subarray(this.#position, (this.#position += count));
  }
}
