import { checkNames, type Names } from '../../base/options/check-names.ts';
import type { IndexedPixels, Pixels } from '../../base/pixel-types.ts';
import { blendOver } from '../buffers/blit.ts';
import { checkChoice, checkInteger, checkNumber, checkRgb } from '../../base/options/check-option.ts';
import { colorSpaceOf, markColorSpace } from '../color/marks.ts';
import { DITHERS, fromCoordinates, toCoordinates, type Dither } from './dither.ts';
import { FlatColors } from './flat-colors.ts';
import { mapToPalette } from './map-to-palette.ts';
import { markPage, pageOf } from '../page-facts.ts';
import { checkPixels, createPixels } from '../buffers/pixels.ts';
import { ColorHistogram, ColorIndex, listColors, packColor, POINT_SIZE, unpackColor } from './histogram.ts';
import { choosePalette } from './choose-palette.ts';

/** How to reduce a picture to a palette. */
export interface QuantizeOptions {
  /** The most colours, from 2 to 256, a transparent one included. Default 256. */
  colors?: number;
  /** How colours between the palette's are shown. `true` is `'diffusion'`. Default `'none'`. */
  dither?: Dither | boolean;
  /** The strength of the dither, from 0 to 1. Default 1. */
  ditherStrength?: number;
  /** An `[r, g, b]` that stands for clear: pixels of this colour, and clear ones, get a first entry with alpha 0. */
  transparent?: readonly number[];
  /** An `[r, g, b]` or `[r, g, b, a]` to flatten the picture onto. It keeps an exact entry. */
  background?: readonly number[];
}

const OPTIONS: Names<QuantizeOptions> = {
  colors: true,
  dither: true,
  ditherStrength: true,
  transparent: true,
  background: true,
};

/**
 * Reduces a picture to a palette. One that has few enough colours is kept exactly, and so are large flat areas. Without
 * a `background`, partial alpha survives in the palette. The result has no `duration`. Lists and encoders take it as a
 * frame.
 */
export function quantize(pixels: Pixels, options: QuantizeOptions = {}): IndexedPixels {
  const { colors = 256, dither = 'none', ditherStrength = 1, transparent, background } = options;
  checkPixels(pixels);
  checkNames('the options of quantize', options, OPTIONS);
  checkInteger('colors', colors, 2, 256);
  checkChoice('dither', dither, [...DITHERS, true, false]);
  checkNumber('ditherStrength', ditherStrength, 0, 1);
  checkRgb('transparent', transparent);
  checkRgb('background', background);

  const { width, height } = pixels;
  const words = flatten(pixels, options);
  const kept = transparent || words.includes(0) ? [0] : [];
  if (background && background[3] !== 0) kept.push(packColor(background));

  const exact = listColors(words, colors, kept);
  const palette = exact
    ? exact.colors.map(unpackColor)
    : reduceColors(words, colors, kept, new FlatColors().add(words, width));
  const method = dither === true ? 'diffusion' : dither || 'none';
  const indexes = exact
    ? new Uint8Array(words.map((word) => exact.indexOf(word)))
    : mapToPalette({ width, height, words }, palette, method, ditherStrength);
  if (transparent) palette[0] = [transparent[0], transparent[1], transparent[2], 0];
  const result = { width, height, indexes, palette: new Uint8Array(palette.flat()) };
  return markPage(markColorSpace(result, colorSpaceOf(pixels)), pageOf(pixels));
}

/** The pixels as colour words, over the background, with every clear one as 0. */
function flatten(pixels: Pixels, { transparent, background }: QuantizeOptions): Int32Array {
  const source = new Int32Array(new Uint8Array(pixels.data).buffer);
  let words = source;
  if (background) {
    const canvas = createPixels(pixels.width, pixels.height);
    words = new Int32Array(canvas.data.buffer as ArrayBuffer).fill(packColor(background));
    blendOver(canvas, pixels, 0, 0);
  }
  const key = transparent && packColor(transparent) << 8;
  for (let at = 0; at < words.length; at++) {
    const keyed = key !== undefined && (source[at] << 8 === key || source[at] >>> 24 === 0);
    if (keyed || words[at] >>> 24 === 0) words[at] = 0;
  }
  return words;
}

/** Chooses RGBA colours for some words. The first, and those of flat areas, are kept exactly. */
export function reduceColors(words: Int32Array, colors: number, first: number[], flats: FlatColors): number[][] {
  const kept = [...new Set([...first, ...flats.choose(colors - first.length)])];
  const isKept = new ColorIndex([0, ...kept]);
  const histogram = new ColorHistogram(15);
  for (let at = 0; at < words.length; at++) if (isKept.indexOf(words[at]) < 0) histogram.add(words[at], 1);
  const points = histogram.points();
  for (let at = 0; at < points.length; at += POINT_SIZE) toCoordinates(points.subarray(at, at + 4));

  const pinned = kept.filter((word) => word !== 0).map(unpackColor);
  pinned.forEach(toCoordinates);
  const chosen = choosePalette(points, { colors: colors - kept.length + pinned.length, pinned, rounds: 4 });
  return [...kept.map(unpackColor), ...chosen.slice(pinned.length).map(fromCoordinates)];
}
