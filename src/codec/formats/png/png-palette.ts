import { deflateSync, inflateSync } from 'fflate';
import type { Frame, Pixels } from '../../../base/pixel-types.ts';
import { colorWords } from '../../../pixels/buffers/blend-words.ts';
import { mapToPalette } from '../../../pixels/palette/map-to-palette.ts';
import { FlatColors } from '../../../pixels/palette/flat-colors.ts';
import { reduceColors } from '../../../pixels/palette/quantize.ts';
import { type ColorIndex, listColors, packColor, unpackColor } from '../../../pixels/palette/histogram.ts';
import type { EncodeOptions } from '../../parts/writing/encode-options.ts';
import { HELD_FRAME_BYTES } from '../../parts/writing/format-writer.ts';

const MAX_SAMPLES = 2 ** 20;
/** With fewer colours than this, one is too dear to spend on leaving unchanged pixels out. */
const COLORS_TO_SPARE_ONE = 16;

/** The caller's own palette as colour words, if there is one. */
export function givenPalette({ palette }: Pick<EncodeOptions, 'palette'>): number[] | undefined {
  if (!palette || typeof palette === 'string') return undefined;
  const colors = ArrayBuffer.isView(palette) ? new Int32Array(new Uint8Array(palette).buffer) : palette.map(packColor);
  return Array.from(colors, clearAsZero);
}

function clearAsZero(word: number): number {
  return word >>> 24 === 0 ? 0 : word;
}

/** An APNG has one palette, so its frames wait here until all their colours are known, lightly compressed if they are many. */
export class PaletteSurvey {
  private readonly most: number;
  private readonly waiting: (Frame | (Omit<Frame, 'data'> & { deflated: Uint8Array }))[] = [];
  /** Every colour so far, while they are few enough. */
  private exact: ColorIndex | undefined;
  private readonly flats = new FlatColors();
  private samples: number[] = [];
  private step = 1;
  private hasClear = false;

  constructor(most: number) {
    this.most = most;
  }

  add(frame: Frame): void {
    const { width, height, duration, data } = frame;
    const words = colorWords(frame);
    for (let at = 0; at < words.length; at++) words[at] = clearAsZero(words[at]);
    this.hasClear ||= words.includes(0);
    if (this.exact || this.waiting.length === 0) this.exact = listColors(words, this.most, this.exact?.colors);
    this.flats.add(words, width);
    while (this.samples.length + words.length / this.step > MAX_SAMPLES) {
      this.samples = this.samples.filter((_, at) => at % 2 === 0);
      this.step *= 2;
    }
    // The place within each step varies, so that the samples do not fall into columns.
    for (let at = 0, count = this.waiting.length; at < words.length; at += this.step, count++) {
      this.samples.push(words[Math.min(at + (count % this.step), words.length - 1)]);
    }
    if (this.waiting.length * data.length < HELD_FRAME_BYTES) this.waiting.push(frame);
    else
      this.waiting.push({ width, height, duration, deflated: deflateSync(new Uint8Array(data.buffer), { level: 1 }) });
  }

  /** `isExact` says that the frames have no other colours. */
  choosePalette(): { colors: number[]; isExact: boolean } {
    const wantsClear = this.hasClear || (this.waiting.length > 1 && this.most >= COLORS_TO_SPARE_ONE);
    if (this.exact) {
      if (wantsClear && this.exact.colors.length < this.most) this.exact.add(0);
      return { colors: this.exact.colors, isExact: true };
    }
    const chosen = reduceColors(Int32Array.from(this.samples), this.most, wantsClear ? [0] : [], this.flats);
    return { colors: chosen.map(packColor), isExact: false };
  }

  *frames(): Generator<Frame> {
    for (const waiting of this.waiting) {
      if ('data' in waiting) {
        yield waiting;
        continue;
      }
      const { deflated, ...frame } = waiting;
      const data = new Uint8ClampedArray(frame.width * frame.height * 4);
      inflateSync(deflated, { out: new Uint8Array(data.buffer) });
      yield { ...frame, data };
    }
  }
}

/**
 * Returns a function that gives a frame the colours of a palette, in place. Clear pixels stay clear unless the
 * palette is full. A pixel that is as it was in the frame before keeps its colour, so that the dither does not flicker.
 */
export function createRecolorer(
  palette: number[],
  { dither = 'none', ditherStrength = 1 }: Pick<EncodeOptions, 'dither' | 'ditherStrength'>,
): (pixels: Pixels) => void {
  const visible = palette.filter((color) => color !== 0);
  const colors = visible.length < 256 ? [0, ...visible] : visible;
  const entries = colors.map(unpackColor);
  let before: { source: Int32Array; result: Int32Array } | undefined;
  return (pixels) => {
    const result = colorWords(pixels);
    if (visible.length === 0) return void result.fill(0);
    const source = result.slice();
    for (let at = 0; at < source.length; at++) source[at] = clearAsZero(source[at]);
    const indexes = mapToPalette({ ...pixels, words: source }, entries, dither, ditherStrength);
    for (let at = 0; at < result.length; at++) {
      result[at] = before && before.source[at] === source[at] ? before.result[at] : colors[indexes[at]];
    }
    before = { source, result };
  };
}
