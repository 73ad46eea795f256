import type { Pixels } from '../../../../base/pixel-types.ts';
import { colorWords } from '../../../../pixels/buffers/blend-words.ts';

/** What a picture will cost, told from a sample of its rows. */
export interface Detail {
  /** The pixels that their neighbours do not foretell. Lossless data takes about a byte for each. */
  surprises: number;
  /** The pixels that stand out from their neighbours, faint ones counting in part. Lossy data pays for these. */
  contrast: number;
}

const SAMPLE_PIXELS = 2 ** 14;
const CONTEXT_BITS = 13;
/** A pixel that is this many levels off counts in full. */
const FULL_CONTRAST = 32;

export function surveyDetail(pixels: Pixels): Detail {
  const { width, height, data } = pixels;
  const words = colorWords(pixels);
  // An odd step meets every row of an ordered dither.
  const step = Math.floor(words.length / SAMPLE_PIXELS) | 1;
  // For each pattern of neighbours, the colour that last followed it.
  const followers = new Int32Array(1 << CONTEXT_BITS);
  let surprises = 0;
  let levels = 0;
  for (let y = 1; y < height; y += step) {
    for (let at = y * width + 1, end = (y + 1) * width; at < end; at++) {
      const above = at - width;
      if (words[at] === words[at - 1] && words[at] === words[above]) continue;
      const context =
        mix(mix(mix(words[above + 1], words[above]), words[at - 1]), words[at - 2]) >>> (32 - CONTEXT_BITS);
      if (followers[context] !== words[at]) surprises++;
      followers[context] = words[at];
      // Green stands for brightness.
      const bend = data[at * 4 + 1] - data[at * 4 - 3] - data[above * 4 + 1] + data[above * 4 - 3];
      levels += Math.min(Math.abs(bend), FULL_CONTRAST);
    }
  }
  return { surprises: surprises * step, contrast: (levels / FULL_CONTRAST) * step };
}

function mix(hash: number, word: number): number {
  return Math.imul(Math.imul(hash, 0x2c1b3c6d) + word, 0x9e3779b1);
}
