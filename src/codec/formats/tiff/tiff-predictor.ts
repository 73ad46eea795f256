import type { Page } from './tiff-page.ts';
import { PREDICTOR } from './tiff-tags.ts';

/** Turns differences back into samples, in place. */
export function undoPredictor(samples: Uint8Array, page: Page, order: 'little' | 'big'): void {
  const { rowBytes, chunkSamples, bits } = page;
  const predictor = page.value(PREDICTOR);
  if ((predictor !== 2 && predictor !== 3) || bits % 8 !== 0) return;
  const size = bits / 8;
  for (let start = 0; start + rowBytes <= samples.length; start += rowBytes) {
    const row = samples.subarray(start, start + rowBytes);
    if (predictor === 2 && size > 1) {
      sumWideSamples(row, size, chunkSamples * size, order);
      continue;
    }
    for (let at = chunkSamples; at < rowBytes; at++) row[at] += row[at - chunkSamples];
    if (predictor === 3) gatherFloatBytes(row, size, order);
  }
}

function sumWideSamples(row: Uint8Array, size: number, pixelBytes: number, order: 'little' | 'big'): void {
  const [lowest, step] = order === 'little' ? [0, 1] : [size - 1, -1];
  for (let sample = pixelBytes; sample < row.length; sample += size) {
    for (let byte = 0, at = sample + lowest, carry = 0; byte < size; byte++, at += step) {
      const sum = row[at] + row[at - pixelBytes] + carry;
      row[at] = sum;
      carry = sum >> 8;
    }
  }
}

/** The floating-point predictor stores the highest byte of every sample, then the next, and so on. */
function gatherFloatBytes(row: Uint8Array, size: number, order: 'little' | 'big'): void {
  const spread = row.slice();
  for (let byte = 0, from = 0; byte < size; byte++) {
    for (let at = order === 'little' ? size - 1 - byte : byte; at < row.length; at += size) row[at] = spread[from++];
  }
}
