import type { Pixels } from '../../base/pixel-types.ts';

/** One image of a GIF, as stored. */
export interface GifImage {
  x: number;
  y: number;
  width: number;
  height: number;
  interlaced: boolean;
  minCodeSize: number;
  /** The sub-blocks, with their length bytes. */
  blocks: Uint8Array;
  /** Three bytes a colour. */
  colors: Uint8Array;
  /** The transparent index, or -1. */
  transparent: number;
}

export interface GifKernel {
  /** Draws an image over a canvas. Returns how many pixels the data held, or `~count` if an invalid code came next. */
  draw(image: GifImage, canvas: Pixels): number;
  /** Gives the canvas its own buffer back. */
  release(canvas: Pixels): void;
  /** Says that no canvas that it drew on will be read again. */
  close(): void;
}

/** A run of stored rows that land `step` canvas rows apart. */
export interface RowRun {
  /** The first of them, counted as stored. */
  stored: number;
  /** The canvas row that it lands on. */
  top: number;
  step: number;
  /** How many land on the canvas. */
  rows: number;
}

const INTERLACE_PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

/** Where the rows of an image go, pass by pass. */
export function rowRuns({ y, height, interlaced }: GifImage, canvas: Pixels): RowRun[] {
  const visibleHeight = Math.min(height, canvas.height - y);
  let next = 0;
  return (interlaced ? INTERLACE_PASSES : [[0, 1]]).map(([first, step]) => {
    const stored = next;
    next += Math.max(Math.ceil((height - first) / step), 0);
    return { stored, top: y + first, step, rows: Math.max(Math.ceil((visibleHeight - first) / step), 0) };
  });
}

/** Fills 256 little-endian RGBA words. As in browsers, an index past the table is opaque black. */
export function fillPalette(palette: Int32Array, { colors, transparent }: GifImage): void {
  palette.fill(0xff << 24);
  for (let at = 0, index = 0; at < colors.length; at += 3) {
    palette[index++] |= colors[at] | (colors[at + 1] << 8) | (colors[at + 2] << 16);
  }
  if (transparent >= 0) palette[transparent] = 0;
}
