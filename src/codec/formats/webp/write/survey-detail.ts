import { scan } from '../../../../kernels/scan/scan.ts';
import { colorWords } from '../../../../pixels/buffers/blend-words.ts';
import type { Change } from '../../../parts/patches/patch-list.ts';

/** What a picture will cost, told from a sample of its rows. */
export interface Detail {
  /** About the bytes of lossless data, which pays for each pixel that its neighbours do not foretell. */
  exactBytes: number;
  /** The pixels that stand out from their neighbours, faint ones counting in part. Lossy data pays for these. */
  contrast: number;
}

const SAMPLE_PIXELS = 2 ** 14;
const CONTEXT_BITS = 12;
/** A pixel that is this many levels off counts in full. */
const FULL_CONTRAST = 32;

/** Where `below` is given, the pixels that are the same there count as clear in lossless data. */
export function surveyDetail({ pixels, below }: Change): Detail {
  const { width, height, data } = pixels;
  const words = colorWords(pixels);
  const old = below && colorWords(below);
  const storedAt = (at: number): number => (old?.[at] === words[at] ? 0 : words[at]);
  // An odd step meets every row of an ordered dither.
  const step = Math.floor(words.length / SAMPLE_PIXELS) | 1;
  // For each pattern of neighbours, the colour that last followed it.
  const followers = new Int32Array(1 << CONTEXT_BITS);
  let surprises = 0;
  let levels = 0;
  for (let y = 1; y < height; y += step) {
    for (let at = y * width + 2, end = (y + 1) * width; at < end; at++) {
      const above = at - width;
      // Green stands for brightness.
      const bend = data[at * 4 + 1] - data[at * 4 - 3] - data[above * 4 + 1] + data[above * 4 - 3];
      levels += Math.min(Math.abs(bend), FULL_CONTRAST);
      const color = storedAt(at);
      const left = storedAt(at - 1);
      const top = storedAt(above);
      if (color === left && color === top) continue;
      const context = mix(mix(mix(storedAt(above + 1), top), left), storedAt(at - 2)) >>> (32 - CONTEXT_BITS);
      if (followers[context] !== color) surprises++;
      followers[context] = color;
    }
  }
  const colors = scan().listDistinct(followers, 256)?.length ?? 256;
  return { exactBytes: (surprises * step * Math.log2(colors)) / 8, contrast: (levels / FULL_CONTRAST) * step };
}

function mix(hash: number, word: number): number {
  return Math.imul(Math.imul(hash, 0x2c1b3c6d) + word, 0x9e3779b1);
}
