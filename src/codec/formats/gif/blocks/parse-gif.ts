import { checkNames } from '../../../../base/options/check-names.ts';
import { concatBytes } from '../../../../base/concat-bytes.ts';
import { corrupt } from '../../../../base/file-errors.ts';
import { ImageError } from '../../../../base/image-error.ts';
import { givenLimits } from '../../../../base/options/given-limits.ts';
import { checkLimit, checkPixelLimit, type Limits } from '../../../../base/limits.ts';
import { ByteReader } from '../../../parts/bytes/byte-reader.ts';
import { expandLzw } from '../../../parts/lzw/lzw-decode.ts';
import { decodeStoredText, startsWith } from '../../../parts/metadata/stored-text.ts';
import { NO_CONTROL, readControl, readLoopCount } from './extensions.ts';
import type { GifBlock, GifCommentBlock, GifFile, GifFrameBlock } from './gif-file.ts';
import {
  APPLICATION_LABEL,
  COMMENT_LABEL,
  CONTROL_LABEL,
  EXTENSION,
  IMAGE,
  interlacedRows,
  TRAILER,
} from './syntax.ts';

/** About what a block or sub-block takes as an object, so that a file of millions of tiny ones meets the limit. */
const OBJECT_BYTES = 128;

/**
 * Reads a GIF's blocks as they are stored, with no compositing. A file that breaks off keeps its good frames and has
 * a warning. Every frame is held at a byte a pixel, and all together count toward `limits.maxBytes`.
 */
export function parseGif(bytes: Uint8Array | ArrayBuffer, options: { limits?: Partial<Limits> } = {}): GifFile {
  checkNames('the options of parseGif', options, { limits: true });
  const limits = givenLimits(options.limits);
  if (typeof bytes?.byteLength !== 'number') throw new TypeError('Expected a Uint8Array or an ArrayBuffer.');
  const input = ArrayBuffer.isView(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : new Uint8Array(bytes);
  checkLimit(limits, 'maxBytes', input.length, `The file has ${input.length} bytes`);
  if (!startsWith(input, 'GIF87a') && !startsWith(input, 'GIF89a')) {
    throw new ImageError('unsupported', 'These bytes are not a GIF. Use openImage for other formats.');
  }
  return new GifParser(input, limits).parse();
}

function unusedIndex(indexes: Uint8Array): number | undefined {
  const used = new Uint8Array(256);
  for (const index of indexes) used[index] = 1;
  return used.includes(0) ? used.indexOf(0) : undefined;
}

class GifParser {
  private readonly reader: ByteReader;
  private readonly limits: Limits;
  private readonly blocks: GifBlock[] = [];
  private readonly warnings: string[] = [];
  private control = { ...NO_CONTROL, userInput: false };
  private loopCount = 1;
  private frameCount = 0;
  private heldBytes = 0;

  constructor(bytes: Uint8Array, limits: Limits) {
    this.reader = new ByteReader(bytes, 'little', 6);
    this.limits = limits;
  }

  parse(): GifFile {
    const { reader, blocks, warnings } = this;
    const size = { width: reader.u16(), height: reader.u16() };
    checkPixelLimit(this.limits, size);
    const [flags, backgroundIndex, pixelAspect] = reader.take(3);
    const palette = this.readPalette(flags);
    try {
      for (let introducer = reader.u8(); introducer !== TRAILER; introducer = reader.u8()) {
        if (introducer === IMAGE) this.readFrame();
        else if (introducer === EXTENSION) this.readExtension();
        else throw corrupt(`The GIF has stray data at byte ${reader.position - 1}`);
      }
    } catch (error) {
      if (this.frameCount === 0 || !(error instanceof ImageError) || error.code !== 'corrupt') throw error;
      warnings.push(error.message);
    }
    if (this.frameCount === 0) throw corrupt('The GIF has no frames');
    return { ...size, palette, backgroundIndex, pixelAspect, loopCount: this.loopCount, blocks, warnings };
  }

  private readFrame(): void {
    const { reader, limits } = this;
    const name = `Frame ${this.frameCount}`;
    const rect = { x: reader.u16(), y: reader.u16(), width: reader.u16(), height: reader.u16() };
    const count = rect.width * rect.height;
    checkLimit(limits, 'maxFrames', this.frameCount + 1, `The file has at least ${this.frameCount + 1} frames`);
    checkPixelLimit(limits, rect, name);
    this.hold(count);
    const flags = reader.u8();
    const palette = this.readPalette(flags);
    const literalBits = reader.u8();
    if (literalBits > 11) throw corrupt(`${name} has an LZW code size of ${literalBits}`);
    const { output } = expandLzw(
      concatBytes(this.readSubBlocks()),
      { literalBits, highBitFirst: false, early: 0 },
      count,
    );

    const { transparent, ...control } = this.control;
    const frame: GifFrameBlock = {
      type: 'frame',
      ...rect,
      indexes: new Uint8Array(count),
      palette,
      transparentIndex: transparent < 0 ? undefined : transparent,
      ...control,
      interlaced: (flags & 0x40) !== 0,
    };
    if (output.length < count) {
      this.warnings.push(`${name} holds only ${output.length} of its ${count} pixels.`);
      // The missing pixels leave the canvas as it is, so they need a transparent index.
      frame.transparentIndex ??= unusedIndex(output);
      frame.indexes.fill(frame.transparentIndex ?? 0);
    }
    if (frame.interlaced && count > 0) {
      interlacedRows(rect.height).forEach((row, at) => {
        frame.indexes.set(output.subarray(at * rect.width, (at + 1) * rect.width), row * rect.width);
      });
    } else {
      frame.indexes.set(output);
    }
    this.blocks.push(frame);
    this.frameCount++;
    this.control = { ...NO_CONTROL, userInput: false };
  }

  private readExtension(): void {
    const { reader, blocks } = this;
    const label = reader.u8();
    const start = reader.position;
    const parts = this.readSubBlocks();
    const chain = reader.bytes.subarray(start, reader.position);
    if (label === CONTROL_LABEL) {
      const control = readControl(chain);
      if (control) this.control = { ...control, userInput: (chain[1] & 2) !== 0 };
      return;
    }
    const loopCount = label === APPLICATION_LABEL ? readLoopCount(chain) : undefined;
    if (loopCount !== undefined) {
      this.loopCount = loopCount;
      return;
    }
    this.hold((parts.length + 1) * OBJECT_BYTES);
    const data = parts.map((part) => part.slice());
    if (label === COMMENT_LABEL) {
      blocks.push(commentOf(concatBytes(data)));
    } else if (label === APPLICATION_LABEL && data[0]?.length === 11) {
      blocks.push({ type: 'application', identifier: String.fromCharCode(...data[0]), data: data.slice(1) });
    } else {
      blocks.push({ type: 'extension', label, data });
    }
  }

  private readSubBlocks(): Uint8Array[] {
    const parts = [];
    for (let size = this.reader.u8(); size > 0; size = this.reader.u8()) parts.push(this.reader.take(size));
    return parts;
  }

  private readPalette(flags: number): Uint8Array | undefined {
    if ((flags & 0x80) === 0) return undefined;
    const table = this.reader.take(6 << (flags & 7));
    return new Uint8Array((table.length / 3) * 4).map((_, at) => (at % 4 === 3 ? 255 : table[at - (at >> 2)]));
  }

  private hold(bytes: number): void {
    this.heldBytes += bytes;
    checkLimit(this.limits, 'maxBytes', this.heldBytes, `The file's blocks take at least ${this.heldBytes} bytes`);
  }
}

function commentOf(bytes: Uint8Array): GifCommentBlock {
  const text = decodeStoredText(bytes);
  const hasLostBytes = text.includes('\ufffd');
  return hasLostBytes ? { type: 'comment', text, bytes } : { type: 'comment', text };
}
