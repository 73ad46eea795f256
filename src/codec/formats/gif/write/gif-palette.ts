import { ColorIndex, packColor, unpackColor } from '../../../../pixels/quantize-histogram.ts';
import { OPAQUE } from './source-frame.ts';

/** A colour table. */
export class GifPalette {
  /** Each entry as RGBA, for the file. */
  readonly bytes: Uint8Array;
  /** Each entry as a word. Clear ones, and repeats of an earlier one, are 0. */
  readonly words: Int32Array;
  /** The first clear entry, or -1. */
  readonly transparent: number;
  private readonly index: ColorIndex;

  /** Takes colour words, whose alpha is rounded to one bit. */
  constructor(colors: number[]) {
    const rounded = colors.map((color) => (color < 0 ? color | OPAQUE : 0));
    this.bytes = new Uint8Array(Int32Array.from(colors).buffer);
    this.words = Int32Array.from(rounded, (color, at) => (rounded.indexOf(color) === at ? color : 0));
    this.transparent = rounded.indexOf(0);
    this.index = new ColorIndex(rounded);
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

  equals({ bytes }: GifPalette): boolean {
    return bytes.length === this.bytes.length && bytes.every((byte, at) => byte === this.bytes[at]);
  }

  /** The opaque entries, as `[r, g, b, 255]`. */
  get opaqueColors(): number[][] {
    return [...this.words].filter((color) => color !== 0).map(unpackColor);
  }
}
