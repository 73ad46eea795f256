import type { Rect } from '../../../../base/pixel-types.ts';
import { scan } from '../../../../kernels/scan/scan.ts';
import type { WriterFrame } from '../../../parts/writing/format-writer.ts';
import { blendOntoMatte } from '../../../parts/writing/matte.ts';

/** A frame as GIF can show it. Colours are words (see `histogram.ts`): opaque, or 0 for clear. */
export interface SourceFrame {
  words: Int32Array;
  hasClear: boolean;
  /** The caller's palette for this frame, as RGBA. */
  palette: Uint8Array | undefined;
  /** Set if the words are only this part of the frame. */
  place?: Rect;
}

/** A frame and how long it shows, in milliseconds. */
export interface TimedFrame extends SourceFrame {
  duration: number;
}

/** A frame whose place in the file is settled. */
export interface QueuedFrame extends TimedFrame {
  /** How many times its errors count, for as long as it is seen. */
  weight: number;
}

export const OPAQUE = 0xff << 24;

/** Brings alpha to one bit, in place: by blending onto a matte, or else by rounding. */
export function toSourceFrame(
  { data, indexed, place }: WriterFrame,
  matte: readonly number[] | undefined,
): SourceFrame {
  if (matte) blendOntoMatte(data, matte, 'keep');
  if (matte && indexed) blendOntoMatte(indexed.palette, matte, 'keep');
  const words = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  const all = scan().commonBits(words);
  if ((all & OPAQUE) !== OPAQUE) scan().roundAlpha(words);
  // The sign of a word is the top bit of its alpha.
  return { words, hasClear: all >= 0, palette: indexed?.palette, place };
}
