import { Inflate } from 'fflate';
import { joinInto, type PngKernel, totalLength } from './png-kernel.ts';

/** Deflate grows a thousandfold at most, so a slice of this length overshoots the wanted size by 8 MB at most. */
const SLICE_BYTES = 8192;
/** Twice the longest block that fflate holds back. After that much input without output, the stream is over. */
const IDLE_BYTES = 2 ** 17;

/** Inflates raw Deflate data piece by piece, and stops at damage or soon after `enough` bytes. */
export function inflatePieces(deflated: Uint8Array, enough: number, take: (piece: Uint8Array) => void): void {
  let length = 0;
  let idle = 0;
  const stream = new Inflate((piece) => {
    if (piece.length > 0) idle = 0;
    take(piece.subarray(0, enough - length));
    length += piece.length;
  });
  try {
    for (let at = 0; at < deflated.length && length < enough && idle < IDLE_BYTES; at += SLICE_BYTES) {
      idle += SLICE_BYTES;
      stream.push(deflated.subarray(at, at + SLICE_BYTES));
    }
  } catch {
    // The caller sees that the result is short.
  }
}

/** The Paeth filter's guess at a byte. */
export function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}

/** The twin of `assembly/png.ts`, for pages that forbid WebAssembly. */
export const PNG_JS_KERNEL: PngKernel = {
  inflate(deflated, size) {
    const inflated = new Uint8Array(size);
    let length = 0;
    inflatePieces(joinInto(new Uint8Array(totalLength(deflated)), 0, deflated), size, (piece) => {
      inflated.set(piece, length);
      length += piece.length;
    });
    return inflated.subarray(0, length);
  },

  unfilter(lines, stride, pixelBytes) {
    let previous: Uint8Array = new Uint8Array(stride - 1);
    for (let start = 0; start < lines.length; start += stride) {
      const filter = lines[start];
      if (filter > 4) return start / stride;
      const line = lines.subarray(start + 1, start + stride);
      for (let at = 0; filter !== 0 && at < line.length; at++) {
        const left = at < pixelBytes ? 0 : line[at - pixelBytes];
        if (filter === 1) line[at] += left;
        else if (filter === 2) line[at] += previous[at];
        else if (filter === 3) line[at] += (left + previous[at]) >> 1;
        else line[at] += paeth(left, previous[at], at < pixelBytes ? 0 : previous[at - pixelBytes]);
      }
      previous = line;
    }
    return lines.length / stride;
  },
};
