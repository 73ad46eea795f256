import type { WriterFrame } from '../../../parts/format-writer.ts';

/** A frame as GIF can show it. Colours are words (see `quantize-histogram.ts`): opaque, or 0 for clear. */
export interface SourceFrame {
  words: Int32Array;
  hasClear: boolean;
  /** The caller's palette for this frame, as RGBA. */
  palette: Uint8Array | undefined;
}

/** A frame and how long it shows, in milliseconds. */
export interface TimedFrame extends SourceFrame {
  duration: number;
}

export const OPAQUE = 0xff << 24;

/** Rounds alpha to one bit, in place. */
export function toSourceFrame({ data, indexed }: WriterFrame): SourceFrame {
  const words = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  let all = -1;
  for (let at = 0; at < words.length; at++) all &= words[at];
  if ((all & OPAQUE) !== OPAQUE) {
    // The sign of a word is the top bit of its alpha.
    for (let at = 0; at < words.length; at++) words[at] = (words[at] | OPAQUE) & (words[at] >> 31);
  }
  return { words, hasClear: all >= 0, palette: indexed?.palette };
}
