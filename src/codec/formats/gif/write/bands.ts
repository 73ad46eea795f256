import { EXACT, type Compression, type Lzw } from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import type { Compressors } from './tasks.ts';

/** A band has at least this many pixels to search for. They fill several LZW tables, so one more costs little. */
const FEWEST_OPEN = 2 ** 15;
const BAND_COUNTS = [4, 2];
/** One pixel in this many is looked at to find where the work lies. */
const PROBE = 31;

/**
 * Compresses a reduced image, and updates its `shown`. A large one is cut into bands, which threads can search side by
 * side. The cuts depend only on the image, so the file is the same on any machine.
 */
export async function compressInBands({ kernel, shareBand }: Compressors, job: Compression): Promise<Uint8Array> {
  const { width, height } = job;
  const rows = [0, ...findCuts(job), height];
  if (rows.length === 2) return kernel.compress(job).bytes;
  const bands = rows.slice(1).map(async (bottom, at) => {
    const [start, end] = [rows[at] * width, bottom * width];
    const band = await shareBand({
      ...job,
      height: bottom - rows[at],
      wanted: job.wanted.subarray(start, end),
      weights: job.weights.subarray(start, end),
      shown: job.shown.subarray(start, end),
      isContinued: bottom < height,
    });
    job.shown.set(band.shown, start);
    return band;
  });
  return joinBands(await Promise.all(bands), job.minCodeSize);
}

/** The first row of each band after the first, such that all have about as many pixels that need not be exact. */
function findCuts({ weights, width }: Compression): number[] {
  const openRows: number[] = [];
  for (let at = 0; at < weights.length; at += PROBE) if (weights[at] !== EXACT) openRows.push(Math.floor(at / width));
  const count = BAND_COUNTS.find((bands) => openRows.length * PROBE >= bands * FEWEST_OPEN) ?? 1;
  const cuts = Array.from({ length: count - 1 }, (_, at) => openRows[Math.floor((openRows.length * (at + 1)) / count)]);
  return [...new Set(cuts)].filter((row) => row > 0);
}

/** Each band but the last ends with a clear code, which takes the place of the one that starts the next. */
function joinBands(bands: Lzw[], minCodeSize: number): Uint8Array {
  const joined = new Uint8Array(bands.reduce((sum, { bytes }) => sum + bytes.length, 1));
  let length = 0;
  for (const [at, { bytes, bitCount }] of bands.entries()) {
    const skipped = at === 0 ? 0 : minCodeSize + 1;
    for (let bit = skipped; bit < bitCount; bit += 8) {
      const pair = bytes[bit >> 3] | ((bytes[(bit >> 3) + 1] ?? 0) << 8);
      const to = length + bit - skipped;
      const moved = ((pair >> (bit & 7)) & 255) << (to & 7);
      joined[to >> 3] |= moved;
      joined[(to >> 3) + 1] = moved >> 8;
    }
    length += bitCount - skipped;
  }
  return joined.subarray(0, Math.ceil(length / 8));
}
