import { concatBytes } from '../../../../base/concat-bytes.ts';
import type { ImageMetadata } from '../../../../base/image-types.ts';
import type { GifFile, GifFrameBlock } from './gif-file.ts';
import { APPLICATION_LABEL, COMMENT_LABEL, CONTROL_LABEL, EXTENSION, IMAGE, MAX_FIELD } from './syntax.ts';

const DISPOSAL_METHODS = { none: 1, background: 2, previous: 3 };

const u16 = (value: number) => [value & 255, value >> 8];
const ascii = (text: string) => Array.from(text, (character) => character.charCodeAt(0));

/** The bits that tell that many colours apart. */
export function bitsFor(colors: number): number {
  return Math.max(32 - Math.clz32(colors - 1), 1);
}

/** Refuses what the header has no room for. */
export function checkHeader({ width, height, loopCount = 0 }: Omit<GifFile, 'blocks'>): void {
  if (width > MAX_FIELD || height > MAX_FIELD) {
    throw new RangeError(`A GIF is at most 65,535 pixels each way, not ${width}×${height}. Resize it, or use PNG.`);
  }
  if (loopCount > MAX_FIELD + 1) {
    throw new RangeError(`A GIF plays at most 65,536 times, not ${loopCount}. Use loopCount 0 to play forever.`);
  }
}

/** The signature, the screen, the global table and the loop block. */
export function headerBytes(file: Omit<GifFile, 'blocks'>): Uint8Array {
  const { width, height, palette, backgroundIndex = 0, pixelAspect = 0, loopCount = 0 } = file;
  const eightBitColor = 0x70;
  const screen = [...u16(width), ...u16(height), tableFlags(palette) | eightBitColor, backgroundIndex, pixelAspect];
  return concatBytes([Uint8Array.of(...ascii('GIF89a'), ...screen), tableBytes(palette), loopBytes(loopCount)]);
}

/** The block counts repeats, and its 0 means forever: a single play is the absence of it. */
export function loopBytes(loopCount: number): Uint8Array {
  if (loopCount === 1) return new Uint8Array(0);
  return applicationBytes('NETSCAPE2.0', [Uint8Array.of(1, ...u16(loopCount && loopCount - 1))]);
}

/** A graphic control extension and an image, around data that is compressed already. */
export function frameBytes(
  frame: Omit<GifFrameBlock, 'type' | 'indexes'>,
  minCodeSize: number,
  lzw: Uint8Array,
): Uint8Array {
  const { x = 0, y = 0, width, height, palette, transparentIndex, storedDuration = 0, dispose = 'none' } = frame;
  const flags = (DISPOSAL_METHODS[dispose] << 2) | (frame.userInput ? 2 : 0) | (transparentIndex === undefined ? 0 : 1);
  const control = Uint8Array.of(flags, ...u16(Math.round(storedDuration / 10)), transparentIndex ?? 0);
  return concatBytes([
    extensionBytes(CONTROL_LABEL, [control]),
    Uint8Array.of(IMAGE, ...[x, y, width, height].flatMap(u16), tableFlags(palette) | (frame.interlaced ? 0x40 : 0)),
    tableBytes(palette),
    Uint8Array.of(minCodeSize),
    subBlocks([lzw]),
  ]);
}

/** GIF has no place for EXIF. */
export function metadataBlocks({ comment, icc, xmp }: ImageMetadata = {}): Uint8Array[] {
  const blocks = [];
  if (icc?.length) blocks.push(applicationBytes('ICCRGBG1012', [icc]));
  if (xmp) blocks.push(xmpBytes(xmp));
  if (comment) blocks.push(commentBytes(comment));
  return blocks;
}

export function commentBytes(text: string): Uint8Array {
  return extensionBytes(COMMENT_LABEL, [new TextEncoder().encode(text)]);
}

export function applicationBytes(identifier: string, data: Uint8Array[]): Uint8Array {
  return extensionBytes(APPLICATION_LABEL, [Uint8Array.from(ascii(identifier)), ...data]);
}

/** XMP is stored raw, before a ramp of bytes that leads any walk over sub-blocks to the end. */
export function xmpBytes(xmp: string): Uint8Array {
  if (xmp.includes('\0'))
    throw new RangeError('XMP in a GIF cannot hold a NUL character. Remove it from metadata.xmp.');
  const ramp = Array.from({ length: 256 }, (_, at) => 255 - at);
  const head = applicationBytes('XMP DataXMP', []).subarray(0, -1);
  return concatBytes([head, new TextEncoder().encode(xmp), Uint8Array.of(1, ...ramp, 0)]);
}

export function extensionBytes(label: number, data: Uint8Array[]): Uint8Array {
  return concatBytes([Uint8Array.of(EXTENSION, label), subBlocks(data)]);
}

function subBlocks(parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((size, { length }) => size + length + Math.ceil(length / 255), 1));
  let to = 0;
  for (const part of parts) {
    for (let from = 0; from < part.length; from += 255) {
      const block = part.subarray(from, from + 255);
      bytes[to] = block.length;
      bytes.set(block, to + 1);
      to += block.length + 1;
    }
  }
  return bytes;
}

function tableFlags(palette: Uint8Array | undefined): number {
  return palette ? 0x80 | (bitsFor(palette.length / 4) - 1) : 0;
}

/** RGB, padded with black to a power of two. */
function tableBytes(palette: Uint8Array | undefined): Uint8Array {
  if (!palette) return new Uint8Array(0);
  const table = new Uint8Array(3 << bitsFor(palette.length / 4));
  table.set(palette.filter((_, at) => at % 4 !== 3));
  return table;
}
