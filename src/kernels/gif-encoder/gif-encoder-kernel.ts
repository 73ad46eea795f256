// Colours here are RGBA words, red in the low byte: opaque, or 0 for clear.

import type { ExactCompression, IndexedPatch } from './exact-kernel.ts';

/** The weight of a pixel that must show exactly the colour wanted. */
export const EXACT = 255;
/** The weight of a pixel whose error counts once. */
export const UNIT_WEIGHT = 8;
/** What is added for each frame to come in which the pixel holds steady, as its error stays on show. */
export const STEADY_WEIGHT = 6;
/** Added again for each of them if it is the same in all. It may never be drawn again, so an error would be a ghost. */
export const SETTLED_WEIGHT = 40;

/** What each pixel of a frame should show, and how much its squared error counts. */
export interface Targets {
  wanted: Int32Array;
  weights: Uint8Array;
}

/** A picture as it was given, and as the file shows it. */
export interface Layer {
  source: Int32Array;
  shown: Int32Array;
}

/** A frame among its neighbours. Where the frame is clear, so is the canvas. */
export interface Scene {
  source: Int32Array;
  last: Layer;
  /** What the last frame's disposal left. */
  canvas: Layer;
  /** Up to four frames. */
  coming: Int32Array[];
  /** For each of them, what a pixel weighs more if it holds steady there. Below 256. */
  steadyWeights: number[];
  /** What it weighs more again, for each of them, if it is the same in all. */
  settledWeight: number;
  /** The squared distance within which a pixel holds steady. */
  steady: number;
}

/** One image to compress. An exact pixel's colour is in the palette, or is shown already and may be skipped. */
export interface Compression extends Targets {
  width: number;
  height: number;
  /** What each pixel shows if it is skipped. Updated to what it shows afterwards. */
  shown: Int32Array;
  /** No opaque colour is in it twice. */
  palette: Int32Array;
  /** The index that skips a pixel, or -1. */
  transparent: number;
  minCodeSize: number;
  /** The squared error that is worth one code. */
  codeCost: number;
  /** The share of a pixel's error that its neighbours make up for, from 0 to 1. */
  diffusion: number;
  /** The sixteenths of it, from 0 to 5, that go to the right and not down, against Floyd and Steinberg's proportions. */
  lean: number;
  /** The strings followed at once, from 1 to 16. */
  beam: number;
  /** Whether more data follows, so that it ends with a clear code and not with the end code. */
  isContinued?: boolean;
}

/** Compressed data. The bits after its last are 0. */
export interface Lzw {
  bytes: Uint8Array;
  bitCount: number;
}

/** The hot loops of writing a GIF. */
export interface GifEncoderKernel {
  /**
   * A pixel that has not changed must show what it did, so nothing still flickers. Any other aims at its mean over the
   * frames in which it holds steady, and weighs more for each of them.
   */
  planTargets(scene: Scene, into: Targets): void;
  /**
   * Chooses indexes, dithers and compresses in one pass: each code is the string in the LZW table that covers the next
   * pixels at the least cost a pixel, in error and bits together. The bytes last until the next call.
   */
  compress(job: Compression): Lzw;
  /** For a patch that is to be shown exactly, over what lies below it. No opaque colour is in the palette twice. */
  indexPatch(wanted: Int32Array, below: Int32Array, palette: Int32Array): IndexedPatch;
  /** Each code is the longest string that fits, of all ways to skip or draw its pixels. Undefined at the limit. */
  compressExactly(job: ExactCompression): Uint8Array | undefined;
}

/** No pixel is further off than its best colour by more than this share of a code's cost, which rules out specks. */
const MAX_EXCESS = 0.3;

/** A job's settings as the kernels use them: whole numbers, with colours in eighths of a level. */
export interface FixedCosts {
  codeCost: number;
  maxExcess: number;
  /** A sixteenth of the diffusion, in 15-bit fixed point. */
  sixteenth: number;
}

export function fixedCosts(job: Compression): FixedCosts {
  const codeCost = Math.ceil(Math.max(job.codeCost, 1 / 64) * 64 * UNIT_WEIGHT);
  return {
    codeCost,
    maxExcess: Math.floor(codeCost * MAX_EXCESS),
    sixteenth: Math.round(job.diffusion * 2048),
  };
}

/** The sum of red, green and blue. */
export function brightnessOf(color: number): number {
  return (color & 255) + ((color >> 8) & 255) + ((color >> 16) & 255);
}

/** The indexes of a palette's opaque colours, from dark to light. */
export function darkToLight(palette: Int32Array): number[] {
  const keys = palette.map((color, index) => (brightnessOf(color) << 8) | index).sort();
  return Array.from(keys, (key) => key & 255).filter((index) => palette[index] !== 0);
}

export function squaredDistance(one: number, other: number): number {
  const red = (one & 255) - (other & 255);
  const green = ((one >> 8) & 255) - ((other >> 8) & 255);
  const blue = ((one >> 16) & 255) - ((other >> 16) & 255);
  const alpha = (one >>> 24) - (other >>> 24);
  return red * red + green * green + blue * blue + alpha * alpha;
}

/** More than the LZW data of that many pixels can take. */
export function maxCompressedBytes(pixels: number): number {
  return Math.ceil(pixels * 1.51) + 16;
}
