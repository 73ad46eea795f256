import type { Pixels } from '../../../base/pixel-types.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import { type Dib, rowStride } from './dib-header.ts';

const OPAQUE = 0xff000000;

export interface DibPixels {
  /** Transparent where the data does not reach. */
  pixels: Pixels;
  /** How much of the picture the data holds. */
  extent: 'none' | 'part' | 'all';
}

/** Decodes a plain or run-length bitmap. `bytes` start at its header, and its pixels at `start`. */
export function decodeDib(dib: Dib, bytes: Uint8Array, start: number): DibPixels {
  const pixels = createPixels(dib.width, dib.height);
  const words = new Int32Array(pixels.data.buffer);
  const palette = readPalette(dib, bytes.subarray(0, start));
  const data = bytes.subarray(start);
  const rowAt = (row: number, count = 1) => {
    const y = dib.topDown ? row : dib.height - count - row;
    return words.subarray(y * dib.width, (y + count) * dib.width);
  };
  if (dib.coding === 'rle') return { pixels, extent: decodeRuns(dib, data, palette, rowAt) };

  const stride = rowStride(dib.width, dib.bits);
  // The last row's padding is often left out.
  const padding = stride - Math.ceil((dib.width * dib.bits) / 8);
  const rows = Math.min(dib.height, Math.floor((data.length + padding) / stride));
  const paint = dib.bits <= 8 ? indexPainter(dib.bits, palette) : maskPainter(dib.bits, dib.masks);
  for (let row = 0; row < rows; row++) paint(data.subarray(row * stride), rowAt(row));
  return { pixels, extent: rows === dib.height ? 'all' : rows > 0 ? 'part' : 'none' };
}

type PaintRow = (stored: Uint8Array, row: Int32Array) => void;

/** The index of a pixel in a row of packed indexes, highest bits first. */
export function packedIndex(stored: Uint8Array, x: number, bits: number): number {
  return (stored[(x * bits) >> 3] >> (8 - bits - ((x * bits) & 7))) & ((1 << bits) - 1);
}

function fromBgr(bytes: Uint8Array, at: number): number {
  return bytes[at + 2] | (bytes[at + 1] << 8) | (bytes[at] << 16) | OPAQUE;
}

/** An index past the palette is black. */
function readPalette({ palette }: Dib, bytes: Uint8Array): Int32Array {
  const stored = bytes.subarray(palette.start, palette.end);
  return Int32Array.from({ length: 256 }, (_, index) => fromBgr(stored, index * palette.entryBytes));
}

function indexPainter(bits: number, palette: Int32Array): PaintRow {
  return (stored, row) => {
    for (let x = 0; x < row.length; x++) row[x] = palette[packedIndex(stored, x, bits)];
  };
}

function maskPainter(bits: number, masks: number[]): PaintRow {
  const size = bits / 8;
  const [red, green, blue, alpha] = masks.map((mask, channel) => {
    // The top ten bits of a field decide its level.
    const shift = mask === 0 ? 0 : Math.max(31 - Math.clz32(mask & -mask), 22 - Math.clz32(mask));
    const most = mask >>> shift;
    const level = (value: number) => (most === 0 ? (channel === 3 ? 255 : 0) : Math.round((value * 255) / most));
    return { shift, most, levels: Int32Array.from({ length: most + 1 }, (_, value) => level(value) << (channel * 8)) };
  });
  return (stored, row) => {
    for (let x = 0, at = 0; x < row.length; x++, at += size) {
      let word = stored[at] | (stored[at + 1] << 8);
      if (size > 2) word |= stored[at + 2] << 16;
      if (size > 3) word |= stored[at + 3] << 24;
      row[x] =
        red.levels[(word >>> red.shift) & red.most] |
        green.levels[(word >>> green.shift) & green.most] |
        blue.levels[(word >>> blue.shift) & blue.most] |
        alpha.levels[(word >>> alpha.shift) & alpha.most];
    }
  };
}

/** Pixels that the runs skip are black, as in Chromium. */
function decodeRuns(
  { bits, height }: Dib,
  data: Uint8Array,
  palette: Int32Array,
  rowAt: (row: number, count?: number) => Int32Array,
): DibPixels['extent'] {
  const colorOf = (stored: Uint8Array, x: number) =>
    bits === 24 ? fromBgr(stored, x * 3) : palette[packedIndex(stored, x, bits)];
  let [at, x, y] = [0, 0, 0];
  let row = rowAt(0).fill(OPAQUE);
  const moveDown = (rows: number) => {
    const entered = Math.min(rows, height - 1 - y);
    if (entered > 0) rowAt(y + 1, entered).fill(OPAQUE);
    row = rowAt((y += rows));
  };
  while (y < height) {
    if (at + 2 > data.length) return y === height - 1 && x >= row.length ? 'all' : x + y > 0 ? 'part' : 'none';
    const count = data[at++];
    if (count > 0) {
      const stored = data.subarray(at, (at += Math.ceil(bits / 8)));
      const colors = [colorOf(stored, 0), colorOf(stored, bits === 4 ? 1 : 0)];
      for (let index = 0; index < count && x < row.length; index++) row[x++] = colors[index & 1];
      continue;
    }
    const command = data[at++];
    if (command > 2) {
      const stored = data.subarray(at, (at += Math.ceil((command * bits) / 16) * 2));
      const there = Math.min(command, Math.floor((stored.length * 8) / bits));
      for (let index = 0; index < there && x < row.length; index++) row[x++] = colorOf(stored, index);
    } else if (command === 2) {
      x += data[at++] ?? 0;
      moveDown(data[at++] ?? 0);
    } else {
      x = 0;
      moveDown(command === 0 ? 1 : height);
    }
  }
  return 'all';
}
