import { MAY_SKIP, NO_INDEX, PIXEL_VALUES, type ExactCompression, type IndexedPatch } from './exact-kernel.ts';
import { ExactLzw } from './exact-lzw-js.ts';

/** Its tables are large, and it is used for one patch at a time. */
let lzw: ExactLzw | undefined;

export function indexPatch(wanted: Int32Array, below: Int32Array, palette: Int32Array): IndexedPatch {
  const indexes = new Map(Array.from(palette, (color, index) => [color, index]));
  indexes.delete(0);
  const values = new Uint16Array(wanted.length);
  const counts = new Uint32Array(PIXEL_VALUES);
  for (let at = 0; at < wanted.length; at++) {
    values[at] = (indexes.get(wanted[at]) ?? NO_INDEX) + (wanted[at] === below[at] ? MAY_SKIP : 0);
    counts[values[at]]++;
  }
  return { values, counts };
}

export function compressExactly(job: ExactCompression): Uint8Array | undefined {
  const { stored, transparent, minCodeSize } = job;
  const pixels = job.values.map((value) => stored[value]);
  if (job.skipsStretches) skipStretches(pixels, transparent);
  return (lzw ??= new ExactLzw()).compress({ pixels, transparent, minCodeSize }, job.clearing, job.limit);
}

function skipStretches(pixels: Uint16Array, transparent: number): void {
  for (let start = 0; start < pixels.length; start++) {
    let end = start;
    let changes = 0;
    for (; end < pixels.length && (pixels[end] >= MAY_SKIP || pixels[end] === transparent); end++) {
      pixels[end] &= 255;
      if (pixels[end] === transparent) changes += 2;
      else if (end > 0 && pixels[end] !== pixels[end - 1]) changes++;
    }
    if (changes >= 2) pixels.fill(transparent, start, end);
    start = end;
  }
}
