import { GRAY, GRAY_ALPHA, INDEXED, RGB, RGBA } from './png-chunks.ts';
import type { PngFormat } from './png-format.ts';

/** Converts the unfiltered scanline at `from` into `count` RGBA pixels, each a little-endian word, from `to` on. */
export type ExpandLine = (lines: Uint8Array, from: number, pixels: Int32Array, to: number, count: number) => void;

const OPAQUE = 255 << 24;
const GRAY_TO_RGB = 0x010101;

export function createLineExpander(format: PngFormat): ExpandLine {
  const { colorType, depth, transparency, apple } = format;
  if (colorType === INDEXED || (colorType === GRAY && depth <= 8)) return expandByTable(colorTable(format), depth);
  if (apple && (colorType === RGB || colorType === RGBA)) return fromApple(expandSamples(format));
  if (colorType === RGBA && depth === 8) return copyRgba;
  if (colorType === RGB && depth === 8 && !transparency) return expandRgb;
  return expandSamples(format);
}

/**
 * Draws lines over the pixels that are there, in one step. There is one only for the commonest animations: those
 * with a byte for each index, and no colour that is partly clear.
 */
export function createLineBlender(format: PngFormat): ExpandLine | undefined {
  const { colorType, depth, transparency } = format;
  if (colorType !== INDEXED || depth !== 8 || transparency?.some((alpha) => alpha > 0 && alpha < 255)) return undefined;
  const table = colorTable(format);
  return (lines, from, pixels, to, count) => lookUpOpaque(table, lines, from, pixels, to, to + count);
}

function lookUpOpaque(
  table: Int32Array,
  lines: Uint8Array,
  from: number,
  pixels: Int32Array,
  to: number,
  end: number,
): void {
  for (; to < end; to++) {
    const color = table[lines[from++]];
    // Without a branch, which dithered pixels would keep missing.
    const isOpaque = color >> 31;
    pixels[to] = (color & isOpaque) | (pixels[to] & ~isOpaque);
  }
}

const copyRgba: ExpandLine = (lines, from, pixels, to, count) => {
  new Uint8Array(pixels.buffer, pixels.byteOffset + to * 4, count * 4).set(lines.subarray(from, from + count * 4));
};

const expandRgb: ExpandLine = (lines, from, pixels, to, count) => {
  for (const end = to + count; to < end; to++, from += 3) {
    pixels[to] = lines[from] | (lines[from + 1] << 8) | (lines[from + 2] << 16) | OPAQUE;
  }
};

/** The samples of the one colour that a tRNS chunk makes transparent. */
function colorKey({ transparency, depth, channels }: PngFormat): number[] | undefined {
  if (!transparency || transparency.length < 2 * channels) return undefined;
  const sample = (at: number) => ((transparency[2 * at] << 8) | transparency[2 * at + 1]) & (2 ** depth - 1);
  return Array.from({ length: channels }, (_, at) => sample(at));
}

/** The colour of each index or grey level. An index beyond the palette is black, as in browsers. */
function colorTable(format: PngFormat): Int32Array {
  const { colorType, depth, palette = [], transparency = [] } = format;
  const key = colorKey(format)?.[0];
  return new Int32Array(2 ** depth).map((_, at) => {
    if (colorType === GRAY) return (((at * 255) / (2 ** depth - 1)) * GRAY_TO_RGB) | (at === key ? 0 : OPAQUE);
    if (3 * at + 3 > palette.length) return OPAQUE;
    return (
      palette[3 * at] | (palette[3 * at + 1] << 8) | (palette[3 * at + 2] << 16) | ((transparency[at] ?? 255) << 24)
    );
  });
}

function expandByTable(table: Int32Array, depth: number): ExpandLine {
  return (lines, from, pixels, to, count) => lookUpLine(table, depth, lines, from, pixels, to, to + count);
}

/** Apart from its caller, because arguments are quicker to reach than the variables of a closure. */
function lookUpLine(
  table: Int32Array,
  depth: number,
  lines: Uint8Array,
  from: number,
  pixels: Int32Array,
  to: number,
  end: number,
): void {
  if (depth === 8) {
    while (to < end) pixels[to++] = table[lines[from++]];
    return;
  }
  for (; depth === 4 && to + 2 <= end; to += 2, from++) {
    pixels[to] = table[lines[from] >> 4];
    pixels[to + 1] = table[lines[from] & 15];
  }
  for (const mask = table.length - 1; to < end; from++) {
    const byte = lines[from];
    for (let shift = 8 - depth; shift >= 0 && to < end; shift -= depth) pixels[to++] = table[(byte >> shift) & mask];
  }
}

/** Samples of 8 or 16 bits. Of 16, the high byte is kept. */
function expandSamples(format: PngFormat): ExpandLine {
  const { colorType, channels, depth } = format;
  const size = depth / 8;
  const toNextColor = channels >= 3 ? size : 0;
  const toAlpha = colorType === GRAY_ALPHA || colorType === RGBA ? (channels - 1) * size : 0;
  const key = colorKey(format)?.flatMap((sample) => (size === 2 ? [sample >> 8, sample & 255] : [sample]));
  return (lines, from, pixels, to, count) => {
    for (const end = to + count; to < end; to++, from += channels * size) {
      const alpha = toAlpha ? lines[from + toAlpha] : key && startsWith(lines, from, key) ? 0 : 255;
      pixels[to] =
        lines[from] | (lines[from + toNextColor] << 8) | (lines[from + 2 * toNextColor] << 16) | (alpha << 24);
    }
  };
}

function startsWith(bytes: Uint8Array, start: number, prefix: number[]): boolean {
  for (let at = 0; at < prefix.length; at++) if (bytes[start + at] !== prefix[at]) return false;
  return true;
}

function fromApple(expand: ExpandLine): ExpandLine {
  return (lines, from, pixels, to, count) => {
    expand(lines, from, pixels, to, count);
    const bytes = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset + to * 4, count * 4);
    for (let at = 0; at < bytes.length; at += 4) {
      const scale = 255 / (bytes[at + 3] || 255);
      const blue = bytes[at];
      bytes[at] = bytes[at + 2] * scale;
      bytes[at + 1] *= scale;
      bytes[at + 2] = blue * scale;
    }
  };
}
