import type { Size } from '../../base/pixel-types.ts';
import { bayer, OPAQUE, paletteSpacing, toCoordinates, type Dither } from './dither.ts';
import { ColorIndex, HASH_FACTOR, packColor } from './histogram.ts';
import { NearestColor } from './nearest-color.ts';

const RECENT_BITS = 15;

/**
 * Gives each pixel, a colour word, an index into a palette of RGBA colours. Pixels that are 0 take the first entry,
 * which is then the clear one, and no other pixel does. A colour that the palette has is never dithered.
 */
export function mapToPalette(
  { width, height, words }: Size & { words: Int32Array },
  palette: number[][],
  dither: Dither,
  strength: number,
): Uint8Array {
  const mapper = new RowMapper(width, palette, dither, strength);
  const indexes = new Uint8Array(width * height);
  // An engine optimises a function that is called often much sooner than one long loop.
  for (let y = 0; y < height; y++) mapper.map(y, words, indexes);
  return indexes;
}

/** Maps the rows of one picture, from the top. */
class RowMapper {
  declare private readonly width: number;
  declare private readonly dither: Dither;
  declare private readonly strength: number;
  /** How many entries at the palette's start are not looked at: the clear one, if there is one. */
  declare private readonly skipped: number;
  /** The coordinates of the others. */
  declare private readonly colors: Float64Array;
  declare private readonly nearest: NearestColor;
  declare private readonly swing: number;
  declare private readonly exact: ColorIndex;
  /** For each colour in `exact`, its first entry in the palette. */
  declare private readonly entries: number[];
  /** Without a dither a colour always gets the same index, so recent answers are kept: each word, then its index. */
  declare private readonly recent: Int32Array | undefined;
  /** The errors owed to this row and the next, with a spare pixel at each end. */
  declare private owed: Float32Array;
  declare private owedBelow: Float32Array;

  constructor(width: number, palette: number[][], dither: Dither, strength: number) {
    this.width = width;
    this.dither = dither;
    this.strength = strength;
    this.skipped = palette[0][3] === 0 ? 1 : 0;
    const colors = palette.slice(this.skipped).map((color) => [...color]);
    colors.forEach(toCoordinates);
    this.colors = new Float64Array(colors.flat());
    this.nearest = new NearestColor(colors);
    this.swing = dither === 'ordered' ? paletteSpacing(colors) * strength : 0;
    const packed = palette.map(packColor);
    this.exact = new ColorIndex(packed);
    this.entries = this.exact.colors.map((color) => packed.indexOf(color));
    this.recent = dither === 'none' ? new Int32Array(2 << RECENT_BITS) : undefined;
    this.owed = new Float32Array((width + 2) * 3);
    this.owedBelow = new Float32Array((width + 2) * 3);
  }

  map(y: number, words: Int32Array, indexes: Uint8Array): void {
    const { width, recent, owed } = this;
    // Rows alternate in direction, so that the errors do not drift to one side.
    const step = 1 - (y % 2) * 2;
    for (let x = (y % 2) * (width - 1); x >= 0 && x < width; x += step) {
      const at = y * width + x;
      const word = words[at];
      if (word === 0) continue;
      if (!recent) {
        indexes[at] = this.indexFor(word, x, y, step);
        continue;
      }
      const slot = (Math.imul(word, HASH_FACTOR) >>> (32 - RECENT_BITS)) * 2;
      if (recent[slot] !== word) {
        recent[slot] = word;
        recent[slot + 1] = this.indexFor(word, x, y, step);
      }
      indexes[at] = recent[slot + 1];
    }
    this.owed = this.owedBelow;
    this.owedBelow = owed.fill(0);
  }

  private indexFor(word: number, x: number, y: number, step: number): number {
    const number = this.exact.indexOf(word);
    if (number >= 0) return this.entries[number];
    const { owed, colors, swing } = this;
    const here = (x + 1) * 3;
    const alpha = word >>> 24;
    const opacity = alpha / 255;
    const offset = swing && swing * bayer(x, y);
    const red = clamp((word & 255) * opacity + offset + owed[here]);
    const green = clamp(((word >> 8) & 255) * opacity + offset + owed[here + 1]);
    const blue = clamp(((word >> 16) & 255) * opacity + offset + owed[here + 2]);
    const found = this.nearest.find(red, green, blue, alpha === 255 ? OPAQUE : alpha);
    if (this.dither === 'diffusion') {
      this.spread(red - colors[found * 4], here, step * 3);
      this.spread(green - colors[found * 4 + 1], here + 1, step * 3);
      this.spread(blue - colors[found * 4 + 2], here + 2, step * 3);
    }
    return found + this.skipped;
  }

  /** Passes one channel's error on, in Floyd and Steinberg's proportions. */
  private spread(error: number, here: number, ahead: number): void {
    const { owed, owedBelow } = this;
    const share = (error * this.strength) / 16;
    owed[here + ahead] += share * 7;
    owedBelow[here - ahead] += share * 3;
    owedBelow[here] += share * 5;
    owedBelow[here + ahead] += share;
  }
}

function clamp(value: number): number {
  return value > 0 ? (value < 255 ? value : 255) : 0;
}
