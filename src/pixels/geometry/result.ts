import type { Frame, Pixels, Size } from '../../base/pixel-types.ts';
import { checkRgb } from '../../base/options/check-option.ts';
import { colorSpaceOf, markColorSpace } from '../color/marks.ts';
import { passPageOn } from '../page-facts.ts';
import { checkSize, createPixels } from '../buffers/pixels.ts';

/**
 * What an operation makes of its input: a `Frame` keeps its duration. It also keeps its colour space. A result of over
 * 2^26 pixels gets a `RangeError`.
 */
export type Edited<Input extends Pixels> = Input extends Frame ? Frame : Pixels;

/** How pixels are sampled: `'nearest'` keeps hard edges and exact colours, `'smooth'` blends. */
export type Filter = 'nearest' | 'smooth';

/** Red, green, blue and alpha, each from 0 to 255. Alpha defaults to 255. */
export type Color = readonly [red: number, green: number, blue: number, alpha?: number];

/** The default of `limits.maxPixels`. */
const MAX_PIXELS = 2 ** 26;

/** Transparent pixels for an operation to fill in. */
export function createResult<Input extends Pixels>(input: Input, { width, height }: Size): Edited<Input> {
  if (width * height > MAX_PIXELS) {
    throw new RangeError(
      `The result would be ${width}×${height}, over the limit of ${MAX_PIXELS} pixels. Ask for a smaller one.`,
    );
  }
  checkSize({ width, height });
  const result = markColorSpace(createPixels(width, height), colorSpaceOf(input));
  passPageOn(input, result);
  return ('duration' in input ? { ...result, duration: input.duration } : result) as Edited<Input>;
}

/** One number a pixel. It is a view, unless the bytes are not aligned, which is never so for a result. */
export function wordsOf({ data }: Pixels): Uint32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  return new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

/** Checks a caller's colour, and gives all four channels. */
export function resolveColor(name: string, color: Color): Required<Color> {
  checkRgb(name, color ?? null);
  const [red, green, blue, alpha = 255] = color;
  return [red, green, blue, alpha];
}

/** A colour as `wordsOf` has it. */
export function toWord(color: Required<Color>): number {
  return new Uint32Array(Uint8Array.from(color).buffer)[0];
}
