import { ColorIndex, packColor, unpackColor } from '../../../../pixels/palette/histogram.ts';
import { OPAQUE } from './source-frame.ts';

/** A colour table. */
export class GifPalette {
  /** Each entry as it was given. */
  readonly colors: readonly number[];
  /** Each entry as RGBA, for the file. */
  readonly bytes: Uint8Array;
  /** Each entry as a word. Clear ones, and repeats of an earlier one, are 0. */
  readonly words: Int32Array;
  /** The first clear entry, or -1. */
  readonly transparent: number;
  private readonly index = new ColorIndex();
  /** The entry of each colour in `index`. */
  private readonly entries: number[] = [];

  /** Takes colour words, whose alpha is rounded to one bit. */
  constructor(colors: number[]) {
    this.colors = colors;
    this.bytes = new Uint8Array(Int32Array.from(colors).buffer);
    this.words = Int32Array.from(colors, (color, entry) => {
      const rounded = color < 0 ? color | OPAQUE : 0;
      const isNew = this.index.add(rounded) === this.entries.length;
      if (isNew) this.entries.push(entry);
      return isNew ? rounded : 0;
    });
    this.transparent = this.indexOf(0);
  }

  /** From what `choosePalette` gives, with a clear entry first if one is wanted. */
  static fromChosen(colors: number[][], withClear: boolean): GifPalette {
    const words = new Set(colors.map((color) => packColor(color.map(Math.round))));
    return new GifPalette(withClear ? [0, ...words] : [...words]);
  }

  /** A caller's colours. If none is clear, one is added where the table has padding, or where it may grow for that. */
  static fromCaller(colors: Uint8Array | readonly (readonly number[])[], mayGrow: boolean): GifPalette {
    const words = ArrayBuffer.isView(colors) ? [...new Int32Array(colors.slice().buffer)] : colors.map(packColor);
    const hasPadding = words.length === 1 || (words.length & (words.length - 1)) !== 0;
    if (words.every((color) => color < 0) && (hasPadding || (mayGrow && words.length < 256))) words.push(0);
    return new GifPalette(words);
  }

  has(color: number): boolean {
    return this.index.indexOf(color) >= 0;
  }

  /** The first entry of a colour, or -1. */
  indexOf(color: number): number {
    const number = this.index.indexOf(color);
    return number < 0 ? -1 : this.entries[number];
  }

  /** Whether an image made for the other palette can use this one. */
  startsWith({ colors }: GifPalette): boolean {
    return colors.every((color, entry) => color === this.colors[entry]);
  }

  /** The opaque entries, as `[r, g, b, 255]`. */
  get opaqueColors(): number[][] {
    return [...this.words].filter((color) => color !== 0).map(unpackColor);
  }
}
