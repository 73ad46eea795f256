import { paeth } from '../../../kernels/png/png-js.ts';

/** Scanlines before they are filtered. */
export interface RawLines {
  bytes: Uint8Array;
  lineBytes: number;
  pixelBytes: number;
}

/** No filter on any line, which suits palettes and flat artwork. */
export function leaveUnfiltered({ bytes, lineBytes }: RawLines): Uint8Array {
  const filtered = new Uint8Array(bytes.length + bytes.length / lineBytes);
  for (let from = 0, to = 1; from < bytes.length; from += lineBytes, to += lineBytes + 1) {
    filtered.set(bytes.subarray(from, from + lineBytes), to);
  }
  return filtered;
}

/** Gives each line the filter that leaves the smallest numbers. */
export function filterLines({ bytes, lineBytes, pixelBytes }: RawLines): Uint8Array {
  const filtered = new Uint8Array(bytes.length + bytes.length / lineBytes);
  const residues = Array.from({ length: 5 }, () => new Int8Array(lineBytes));
  const [none, sub, up, average, guessed] = residues;
  // Each starts with a pixel of zeros, which stands left of the picture.
  let previous = new Uint8Array(pixelBytes + lineBytes);
  let line = new Uint8Array(pixelBytes + lineBytes);
  for (let from = 0, to = 0; from < bytes.length; from += lineBytes, to += lineBytes + 1) {
    line.set(bytes.subarray(from, from + lineBytes), pixelBytes);
    for (let at = 0; at < lineBytes; at++) {
      const value = line[at + pixelBytes];
      const left = line[at];
      const above = previous[at + pixelBytes];
      none[at] = value;
      sub[at] = value - left;
      up[at] = value - above;
      average[at] = value - ((left + above) >> 1);
      guessed[at] = value - paeth(left, above, previous[at]);
    }
    const costs = residues.map(magnitude);
    filtered[to] = costs.indexOf(Math.min(...costs));
    filtered.set(residues[filtered[to]], to + 1);
    [previous, line] = [line, previous];
  }
  return filtered;
}

function magnitude(residue: Int8Array): number {
  let sum = 0;
  for (let at = 0; at < residue.length; at++) sum += Math.abs(residue[at]);
  return sum;
}
